using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;
using static Ikg.Formulas.BlockAccess;

namespace Ikg.Formulas;

/// <summary>
/// The values of a radial kernel and their gradient in x, at one vector width. A row is done in two sweeps: one finds each value
/// and c = weight × dρ/ds, and the next sums c × (x − y) for each covariate, in registers.
/// </summary>
internal static unsafe class RadialFusion<T, TFormula>
    where T : unmanaged, IDoubleVector<T>
    where TFormula : struct, IFusedRadialFormula, allows ref struct
{
    /// <summary>The most columns at a time, so that they stay in the first-level cache from one row to the next.</summary>
    private const int Tile = 384;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(
        in TFormula formula, ReadOnlySpan<double> lengthScales, in PointBlock rows, in PointBlock columns,
        ReadOnlySpan<double> weights, Span<double> result, int stride, Span<double> gradients)
    {
        int dimension = rows.Dimension, vectors = WholeVectors(Math.Min(Tile, columns.Count));
        using var scratch = new Scratch<T>(stackalloc double[3 * StackLength], (3 * dimension) + ((dimension + 1) * vectors));
        Span<T> metric = ScaledDistances<T>.Metric(lengthScales, 1, scratch.Take(dimension)), sums = scratch.Take(dimension);
        Span<double> x = MemoryMarshal.Cast<T, double>(scratch.Take(dimension))[..dimension];
        fixed (T* slopes = scratch.Take(vectors), y = scratch.Take(dimension * vectors))
        {
            for (int left = 0; left < columns.Count && rows.Count > 0; left += Tile)
            {
                PointBlock tile = columns.Slice(left, Math.Min(Tile, columns.Count - left));
                Copy(tile, y, vectors);
                for (int i = 0; i < rows.Count; i++)
                {
                    rows.CopyPoint(i, x);
                    ReadOnlySpan<double> rowWeights = weights.Slice((i * stride) + left, tile.Count);
                    Span<double> gradient = gradients.Slice(i * dimension, dimension);
                    FindSlopes(formula, metric, x, y, vectors, rowWeights, result.Slice((i * stride) + left, tile.Count), slopes);
                    SumMoments(metric, x, y, vectors, slopes, WholeVectors(tile.Count), sums);
                    if (!ScaledWeights.TryAdd<T>(sums, 1, gradient))
                    {
                        RadialGradients<T, TFormula>.AddInPoint(formula, lengthScales, x, tile, rowWeights, gradient);
                    }
                }
            }
        }
    }

    /// <summary>The vectors that hold some points, in pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WholeVectors(int points) => (points + (2 * T.Count) - 1) / (2 * T.Count) * 2;

    /// <summary>Aligns the columns, and pads them with a point that is there already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Copy(in PointBlock tile, T* y, int stride)
    {
        for (int j = 0; j < tile.Dimension; j++)
        {
            var target = new Span<double>(y + (j * stride), WholeVectors(tile.Count) * T.Count);
            tile.Column(j).CopyTo(target);
            target[tile.Count..].Fill(target[0]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FindSlopes(
        TFormula formula, ReadOnlySpan<T> metric, ReadOnlySpan<double> point, T* y, nint yStride, ReadOnlySpan<double> weights,
        Span<double> values, T* slopes)
    {
        int vectors = WholeVectors(values.Length), next = 0;
        fixed (double* x = point, w = weights, k = values)
        {
            for (; next + 4 <= vectors; next += 4)
            {
                ScaledDistances<T>.Four(metric, x, 1, (double*)(y + next), yStride * T.Count, out T a, out T b, out T c, out T d);
                (slopes[next], slopes[next + 1], slopes[next + 2], slopes[next + 3]) = (a, b, c, d);
            }

            for (; next < vectors; next++)
            {
                slopes[next] = ScaledDistances<T>.One(metric, x, 1, (double*)(y + next), yStride * T.Count, T.Count);
            }

            for (int start = 0; start < vectors * T.Count; start += T.Count, slopes++)
            {
                int count = values.Length - start;
                T s = *slopes, slope = formula.SlopeAndValue(s, Load<T>(in w[start], count), out T value);
                Store(value, ref k[start], count);

                // At r = 0 the gradient is 0, though dρ/ds may be infinite or 0/0 there.
                *slopes = T.UnlessZero(s, slope);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SumMoments(
        ReadOnlySpan<T> metric, ReadOnlySpan<double> x, T* y, nint yStride, T* slopes, nint vectors, Span<T> sums)
    {
        for (int j = 0; j < sums.Length; j++, y += yStride)
        {
            T coordinate = T.Create(x[j]), first = default, second = default, third = default, fourth = default;
            nint next = 0;
            for (; next + 4 <= vectors; next += 4)
            {
                first = T.MultiplyAdd(slopes[next], coordinate - y[next], first);
                second = T.MultiplyAdd(slopes[next + 1], coordinate - y[next + 1], second);
                third = T.MultiplyAdd(slopes[next + 2], coordinate - y[next + 2], third);
                fourth = T.MultiplyAdd(slopes[next + 3], coordinate - y[next + 3], fourth);
            }

            if (next < vectors)
            {
                first = T.MultiplyAdd(slopes[next], coordinate - y[next], first);
                second = T.MultiplyAdd(slopes[next + 1], coordinate - y[next + 1], second);
            }

            sums[j] = (first + second + (third + fourth)) * (metric[j] + metric[j]);
        }
    }
}
