using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// Squared distances in length scales from one point to vectors of others. Points are subtracted before they are scaled, so
/// a large offset costs no digits, and an entry has the same bits wherever in a block it lies.
/// </summary>
internal static unsafe class ScaledDistances<T>
    where T : unmanaged, IDoubleVector<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Invert(ReadOnlySpan<double> lengthScales, Span<T> inverses)
    {
        for (int j = 0; j < inverses.Length; j++)
        {
            inverses[j] = T.Create(1 / lengthScales[j]);
        }

        return inverses;
    }

    /// <summary>To the next vector of points, of which <paramref name="count"/> remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T One(ReadOnlySpan<T> inverses, double* x, nint xStride, double* y, nint yStride, int count)
    {
        T sum = default;
        foreach (T inverse in inverses)
        {
            T difference = (T.Create(*x) - BlockAccess.LoadCoordinates<T>(in *y, count)) * inverse;
            sum = T.MultiplyAdd(difference, difference, sum);
            x += xStride;
            y += yStride;
        }

        return sum;
    }

    /// <summary>To the next four whole vectors of points: four independent chains keep the processor's pipelines full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Four(
        ReadOnlySpan<T> inverses, double* x, nint xStride, double* y, nint yStride, out T s0, out T s1, out T s2, out T s3)
    {
        s0 = s1 = s2 = s3 = default;
        foreach (T inverse in inverses)
        {
            T coordinate = T.Create(*x);
            T d0 = (coordinate - ((T*)y)[0]) * inverse;
            T d1 = (coordinate - ((T*)y)[1]) * inverse;
            T d2 = (coordinate - ((T*)y)[2]) * inverse;
            T d3 = (coordinate - ((T*)y)[3]) * inverse;
            s0 = T.MultiplyAdd(d0, d0, s0);
            s1 = T.MultiplyAdd(d1, d1, s1);
            s2 = T.MultiplyAdd(d2, d2, s2);
            s3 = T.MultiplyAdd(d3, d3, s3);
            x += xStride;
            y += yStride;
        }
    }
}
