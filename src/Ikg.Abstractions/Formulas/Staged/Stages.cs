using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>The terms of one block of a general kernel: the shared ones, a tile of columns, and one vector of rows.</summary>
internal ref struct Stages<T, TFormula>
    where T : struct, IDoubleVector<T>
    where TFormula : struct, IStagedFormula, allows ref struct
{
    /// <summary>The doubles of stack that a block may use; its tile then stays in the first-level cache.</summary>
    public const int StackLength = 3072;

    /// <summary>The sines of a point cost as much as those of a few pairs.</summary>
    private const int FewestPointsToSplit = 6;

    /// <summary>Rows are prepared anew for each tile, so a tile is at least this wide, unless its terms are very many.</summary>
    private const int FewestVectorsInTile = 8;

    public readonly TFormula Formula;
    public readonly Span<T> X;
    public readonly Span<T> Y;
    public readonly Terms<double> Shared;
    public readonly int TileLength;
    public Workspace<T> Work;

    private readonly bool _maySplit;
    private Scratch<T> _scratch;

    /// <param name="formula">The kernel.</param>
    /// <param name="stack">Memory, if it is enough.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="derivatives">Whether to leave room for <see cref="TakeZeros"/> of every kind of term.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stages(scoped in TFormula formula, Span<double> stack, int rows, int columns, bool derivatives)
    {
        Formula = formula;
        int x = formula.XTermCount, y = formula.YTermCount, shared = formula.SharedTermCount;
        int sharedVectors = (shared / T.Count) + 1, copies = derivatives ? 2 : 1;
        int others = sharedVectors + (derivatives ? (3 * x) + shared : x);
        int vectors = Math.Max(((StackLength / T.Count) - 8 - others) / (copies * y), y < 1 << 16 ? FewestVectorsInTile : 1);
        vectors = Math.Clamp((columns + T.Count - 1) / T.Count, 1, vectors);
        TileLength = vectors * T.Count;
        _maySplit = TFormula.HasAngles && ScalarLanes.HasFusedArithmetic && Math.Min(rows, columns) >= FewestPointsToSplit;
        _scratch = new Scratch<T>(stack, others + (copies * vectors * y));
        X = _scratch.Take(x);
        Y = _scratch.Take(vectors * y);
        if (_maySplit)
        {
            // A triangular loop leaves places unwritten, and the search for NaN reads them.
            X.Clear();
            Y.Clear();
        }

        Span<double> values = MemoryMarshal.Cast<T, double>(_scratch.Take(sharedVectors));
        formula.PrepareShared(values, ref Work);
        Shared = Terms<double>.Of(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> TakeZeros(int count) => _scratch.TakeZeros(count);

    /// <summary>Prepares a tile of columns, and says whether their angles are split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool PrepareColumns(scoped in PointBlock columns, int first, int count)
    {
        TFormula formula = Formula;
        Span<T> tile = Y[..(((count + T.Count - 1) / T.Count) * formula.YTermCount)];
        for (int j = 0; j < columns.Dimension; j++)
        {
            ref readonly double source = ref columns.Values[(j * columns.Stride) + first];
            for (int start = 0, place = j; start < count; start += T.Count, place += formula.YTermCount)
            {
                tile[place] = LoadCoordinates<T>(in Unsafe.Add(ref Unsafe.AsRef(in source), start), count - start);
            }
        }

        bool split = _maySplit;
        for (int place = 0; place < tile.Length; place += formula.YTermCount)
        {
            Span<T> y = tile.Slice(place, formula.YTermCount);
            if (TFormula.HasAngles && split)
            {
                formula.PrepareY<T, SplitAngles>(y, Shared, ref Work);
                split = HasNoNaN(y);
            }
            else
            {
                formula.PrepareY<T, DirectAngles>(y, Shared, ref Work);
            }
        }

        return split;
    }

    /// <summary>Prepares a vector of rows, and says whether their angles are split like the columns'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool PrepareRows(scoped in PointBlock rows, int first, bool split)
    {
        Gather(rows, first, X[..rows.Dimension]);
        if (TFormula.HasAngles && split)
        {
            Formula.PrepareX<T, SplitAngles>(X, Shared, ref Work);
            return HasNoNaN(X);
        }

        Formula.PrepareX<T, DirectAngles>(X, Shared, ref Work);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        Work.Dispose();
        _scratch.Dispose();
    }

    /// <summary>A term may be NaN for another reason than a large angle; the block is then only slower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasNoNaN(ReadOnlySpan<T> terms)
    {
        T sum = default;
        foreach (T term in terms)
        {
            sum += T.Abs(term);
        }

        return !T.Any(~T.Equal(sum, sum));
    }
}
