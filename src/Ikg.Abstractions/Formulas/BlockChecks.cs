using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Ikg.Formulas;

/// <summary>The length checks that make the unchecked loops behind them safe.</summary>
internal static class BlockChecks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Dimension(int dimension, in PointBlock points)
    {
        if (points.Dimension != dimension || dimension == 0)
        {
            ThrowDimension(dimension, points.Dimension);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Length(ReadOnlySpan<double> span, long needed, [CallerArgumentExpression(nameof(span))] string name = "")
    {
        if (span.Length < needed)
        {
            ThrowLength(span.Length, needed, name);
        }
    }

    /// <summary>Checks a matrix with a row for each of <paramref name="rows"/> and an entry for each column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Matrix(
        in PointBlock rows,
        in PointBlock columns,
        ReadOnlySpan<double> matrix,
        int stride,
        [CallerArgumentExpression(nameof(matrix))] string name = "")
    {
        Dimension(rows.Dimension, columns);
        ArgumentOutOfRangeException.ThrowIfLessThan(stride, rows.Count > 1 ? columns.Count : 0);
        Length(matrix, rows.Count == 0 || columns.Count == 0 ? 0 : ((rows.Count - 1L) * stride) + columns.Count, name);
    }

    /// <summary>Checks a weight for each row and a result for each column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WeightedRows(in PointBlock rows, ReadOnlySpan<double> weights, in PointBlock columns, Span<double> result)
    {
        Dimension(rows.Dimension, columns);
        Length(weights, rows.Count);
        Length(result, columns.Count);
    }

    /// <summary>Checks a weight for each point and a slope for each covariate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gradient(ReadOnlySpan<double> x, in PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        Dimension(x.Length, points);
        Length(weights, points.Count);
        Length(gradient, x.Length);
    }

    /// <summary>Checks a weight and a result for each entry, and a slope for each covariate of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gradients(
        in PointBlock rows, in PointBlock columns, ReadOnlySpan<double> weights, Span<double> result, int stride,
        Span<double> gradients)
    {
        Matrix(rows, columns, weights, stride);
        Matrix(rows, columns, result, stride);
        Length(gradients, (long)rows.Count * rows.Dimension);
    }

    [DoesNotReturn]
    private static void ThrowDimension(int expected, int actual) =>
        throw new ArgumentException($"Points of {expected} and of {actual} covariates cannot be used together.");

    [DoesNotReturn]
    private static void ThrowLength(int actual, long needed, string name) =>
        throw new ArgumentException($"It has {actual} values, but {needed} are needed.", name);
}
