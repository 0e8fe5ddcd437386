using System.Runtime.CompilerServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>
/// The value loops of a radial kernel for large blocks, at one vector width. They work on tiles of scaled points, and leave to
/// <see cref="RadialValues{T, TFormula}"/> whatever is too small, too spread out or too sensitive to r for that.
/// </summary>
internal static unsafe class RadialTiles<T, TFormula>
    where T : unmanaged, IDoubleVector<T>
    where TFormula : struct, IRadialFormula, allows ref struct
{
    private const int Size = ScaledPoints<T>.Capacity, FewestRows = 6;

    /// <summary>The scales hold the size of the formula's factor, and this is its sign.</summary>
    private static bool Negated
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TFormula.DistanceFactor < 0;
    }

    /// <summary>Stores the rows; or, given weights and a stride of 0, adds their weighted sum to the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(
        in TFormula formula,
        ReadOnlySpan<double> scales,
        in PointBlock rows,
        ReadOnlySpan<double> weights,
        in PointBlock columns,
        Span<double> result,
        int stride)
    {
        if (!TFormula.IsLipschitz || rows.Count < FewestRows || columns.Count < 2 * T.Count)
        {
            Plain(formula, scales, rows, weights, columns, result, stride);
        }
        else
        {
            Tiled(formula, scales, rows, weights, columns, result, stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Plain(
        in TFormula formula,
        ReadOnlySpan<double> scales,
        in PointBlock rows,
        ReadOnlySpan<double> weights,
        in PointBlock columns,
        Span<double> result,
        int stride)
    {
        if (weights.IsEmpty)
        {
            RadialValues<T, TFormula>.Evaluate(formula, scales, rows, columns, result, stride);
        }
        else
        {
            RadialValues<T, TFormula>.AddWeightedRows(formula, scales, rows, weights, columns, result);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tiled(
        in TFormula formula,
        ReadOnlySpan<double> scales,
        in PointBlock rows,
        ReadOnlySpan<double> weights,
        in PointBlock columns,
        Span<double> result,
        int stride)
    {
        int dimension = rows.Dimension, vectors = dimension * Size / T.Count;
        using var scratch = new Scratch<T>(stackalloc double[2 * StackLength], 2 * (dimension + vectors));
        Span<T> frame = scratch.Take(2 * dimension);
        ScaledPoints<T>.Frame(rows, scales, TFormula.DistanceFactor, frame);
        fixed (T* x = scratch.Take(vectors), y = scratch.Take(vectors))
        {
            for (int top = 0; top < rows.Count; top += Size)
            {
                PointBlock band = rows.Slice(top, Math.Min(Size, rows.Count - top));
                ReadOnlySpan<double> bandWeights = weights.IsEmpty ? [] : weights.Slice(top, band.Count);
                bool inReach = band.Count > 1 && ScaledPoints<T>.TryCopy(band, frame, (double*)x);
                for (int left = 0, width; left < columns.Count; left += width)
                {
                    // Stored rows may overlap at their ragged end; sums may not, so theirs is a tile of its own.
                    width = Math.Min(Size, columns.Count - left);
                    width -= width > 2 * T.Count && !weights.IsEmpty ? width % (2 * T.Count) : 0;
                    PointBlock tile = columns.Slice(left, width);
                    Span<double> corner = result[((top * stride) + left)..];
                    if (!inReach || width < 2 * T.Count || !ScaledPoints<T>.TryCopy(tile, frame, (double*)y))
                    {
                        Plain(formula, scales, band, bandWeights, tile, corner, stride);
                    }
                    else if (weights.IsEmpty)
                    {
                        StoreTile(formula, (double*)x, band.Count, (double*)y, width, dimension, corner, stride);
                    }
                    else
                    {
                        SumTile(formula, (double*)x, bandWeights, (double*)y, width, dimension, corner);
                    }
                }
            }
        }
    }

    /// <summary>The last pair of rows, and of vectors, overlaps the one before, which costs less than a tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void StoreTile(
        TFormula formula, double* x, nint rows, double* y, nint columns, int dimension, Span<double> result, nint stride)
    {
        fixed (double* first = result)
        {
            for (nint nextRow = 0; nextRow < rows; nextRow += 2)
            {
                nint row = Math.Min(nextRow, rows - 2);
                for (nint next = 0; next < columns; next += 2 * T.Count)
                {
                    nint start = Math.Min(next, columns - (2 * T.Count));
                    ScaledPoints<T>.TwoByTwo(x + row, y + start, dimension, Negated, out T s0, out T s1, out T s2, out T s3);
                    double* upper = first + (row * stride) + start;
                    ((T*)upper)[0] = formula.Value(s0);
                    ((T*)upper)[1] = formula.Value(s1);
                    ((T*)(upper + stride))[0] = formula.Value(s2);
                    ((T*)(upper + stride))[1] = formula.Value(s3);
                }
            }
        }
    }

    /// <summary>An odd last row is paired with the one before it, at weight 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SumTile(
        TFormula formula, double* x, ReadOnlySpan<double> weights, double* y, nint columns, int dimension, Span<double> result)
    {
        fixed (double* first = result)
        {
            for (nint start = 0; start < columns; start += 2 * T.Count)
            {
                var target = (T*)(first + start);
                T left = target[0], right = target[1];
                for (int next = 0; next < weights.Length; next += 2)
                {
                    int row = Math.Min(next, weights.Length - 2);
                    ScaledPoints<T>.TwoByTwo(x + row, y + start, dimension, Negated, out T s0, out T s1, out T s2, out T s3);
                    T upper = T.Create(row == next ? weights[row] : 0), lower = T.Create(weights[row + 1]);
                    left = T.MultiplyAdd(formula.Value(s0), upper, left);
                    right = T.MultiplyAdd(formula.Value(s1), upper, right);
                    left = T.MultiplyAdd(formula.Value(s2), lower, left);
                    right = T.MultiplyAdd(formula.Value(s3), lower, right);
                }

                target[0] = left;
                target[1] = right;
            }
        }
    }
}
