using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ikg.Formulas;

/// <summary>Fills blocks by calling the author's own method, for a formula that vector code would slow down.</summary>
/// <typeparam name="TFormula">The call. It is a struct, so the loops make it directly.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public static class ScalarBlocks<TFormula>
    where TFormula : struct, IScalarFormula, allows ref struct
{
    /// <summary>The points that are laid out one after another at a time.</summary>
    private const int Tile = 128;

    /// <summary>Implements <see cref="IKernel.Evaluate"/>.</summary>
    public static void Evaluate(TFormula formula, in PointBlock rows, in PointBlock columns, Span<double> result, int stride)
    {
        BlockChecks.Matrix(rows, columns, result, stride);
        Run(formula, rows, [], columns, result, stride);
    }

    /// <summary>Implements <see cref="IKernel.AddWeightedRows"/>.</summary>
    public static void AddWeightedRows(
        TFormula formula, in PointBlock rows, ReadOnlySpan<double> weights, in PointBlock columns, Span<double> result)
    {
        BlockChecks.WeightedRows(rows, weights, columns, result);
        Run(formula, rows, weights, columns, result, stride: 0);
    }

    /// <summary>Implements <see cref="ICovariateFunction.Evaluate"/> and <see cref="IKernel.EvaluateDiagonal"/>.</summary>
    public static void Evaluate(TFormula formula, in PointBlock points, Span<double> result)
    {
        BlockChecks.Length(result, points.Count);
        double[] tile = ThreadArrays<double>.Rent(Tile * points.Dimension);
        try
        {
            for (int start = 0; start < points.Count; start += Tile)
            {
                AtEqualPoints(formula, tile, points.Dimension, result.Slice(start, LayOut(points, start, tile)));
            }
        }
        catch (Exception fault) when (IsAuthors(fault))
        {
            throw Failure(formula, fault);
        }

        ThreadArrays<double>.Return(tile);
    }

    /// <summary>The value at one point.</summary>
    public static double Value(TFormula formula, ReadOnlySpan<double> x)
    {
        double value = 0;
        Evaluate(formula, new PointBlock(x), new Span<double>(ref value));
        return value;
    }

    /// <summary>Stores the rows; or, given weights and a stride of 0, adds their weighted sum to the result.</summary>
    private static void Run(
        TFormula formula, in PointBlock rows, ReadOnlySpan<double> weights, in PointBlock columns, Span<double> result,
        int stride)
    {
        double[] tile = ThreadArrays<double>.Rent((Tile + 1) * rows.Dimension);
        Span<double> x = tile.AsSpan(Tile * rows.Dimension, rows.Dimension);
        try
        {
            for (int start = 0; start < columns.Count; start += Tile)
            {
                int width = LayOut(columns, start, tile);
                for (int i = 0; i < rows.Count; i++)
                {
                    rows.CopyPoint(i, x);
                    OfRow(formula, x, tile, weights.IsEmpty ? null : weights[i], result.Slice((i * stride) + start, width));
                }
            }
        }
        catch (Exception fault) when (IsAuthors(fault))
        {
            throw Failure(formula, fault);
        }

        ThreadArrays<double>.Return(tile);
    }

    // A loop inside a try block would keep its variables in memory.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AtEqualPoints(TFormula formula, double[] tile, int dimension, Span<double> values)
    {
        for (int j = 0; j < values.Length; j++)
        {
            ReadOnlySpan<double> x = Point(tile, j, dimension);
            values[j] = formula.Value(x, x);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OfRow(TFormula formula, ReadOnlySpan<double> x, double[] tile, double? weight, Span<double> row)
    {
        for (int j = 0; j < row.Length; j++)
        {
            double value = formula.Value(x, Point(tile, j, x.Length));
            row[j] = weight is { } factor ? row[j] + (factor * value) : value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> Point(double[] tile, int index, int dimension) =>
        MemoryMarshal.CreateReadOnlySpan(ref tile[index * dimension], dimension);

    /// <summary>Copies the next tile of points, each with its covariates together, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LayOut(in PointBlock points, int start, double[] tile)
    {
        int count = Math.Min(Tile, points.Count - start), dimension = points.Dimension;
        for (int k = 0; k < dimension; k++)
        {
            ReadOnlySpan<double> column = points.Column(k).Slice(start, count);
            ref double first = ref tile[k];
            for (int j = 0; j < column.Length; j++)
            {
                Unsafe.Add(ref first, j * dimension) = column[j];
            }
        }

        return count;
    }

    private static bool IsAuthors(Exception fault) => fault is not (IkgInputException or OutOfMemoryException);

    private static IkgInputException Failure(TFormula formula, Exception fault) =>
        new($"The formula of '{formula.Plugin.Describe().Name}' failed: {fault.Message}", fault);
}
