using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// Squared distances in length scales from one point to vectors of others. Points are subtracted before they are scaled, so
/// a large offset costs no digits.
/// </summary>
internal static unsafe class ScaledDistances<T>
    where T : unmanaged, IDoubleVector<T>
{
    /// <summary>The weight of each covariate's squared difference: factor / ℓ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Metric(ReadOnlySpan<double> lengthScales, double factor, Span<T> metric)
    {
        for (int j = 0; j < metric.Length; j++)
        {
            metric[j] = T.Create(factor / (lengthScales[j] * lengthScales[j]));
        }

        return metric;
    }

    /// <summary>To the next vector of points, of which <paramref name="count"/> remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T One(ReadOnlySpan<T> metric, double* x, nint xStride, double* y, nint yStride, int count)
    {
        T sum = default;
        foreach (T weight in metric)
        {
            sum = AddSquare(sum, T.Create(*x) - BlockAccess.LoadCoordinates<T>(in *y, count), weight);
            x += xStride;
            y += yStride;
        }

        return sum;
    }

    /// <summary>To the next four whole vectors of points: four independent chains keep the processor's pipelines full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Four(
        ReadOnlySpan<T> metric, double* x, nint xStride, double* y, nint yStride, out T s0, out T s1, out T s2, out T s3)
    {
        s0 = s1 = s2 = s3 = default;
        foreach (T weight in metric)
        {
            T coordinate = T.Create(*x);
            s0 = AddSquare(s0, coordinate - ((T*)y)[0], weight);
            s1 = AddSquare(s1, coordinate - ((T*)y)[1], weight);
            s2 = AddSquare(s2, coordinate - ((T*)y)[2], weight);
            s3 = AddSquare(s3, coordinate - ((T*)y)[3], weight);
            x += xStride;
            y += yStride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AddSquare(T sum, T difference, T weight) => T.MultiplyAdd(difference * weight, difference, sum);
}
