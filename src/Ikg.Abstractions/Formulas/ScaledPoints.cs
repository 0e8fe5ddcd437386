using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// A copy of some points in length scales, which spares a large block a multiplication for each entry and covariate. They are
/// measured from an origin among them, so a large offset costs no digits.
/// </summary>
internal static unsafe class ScaledPoints<T>
    where T : unmanaged, IDoubleVector<T>
{
    /// <summary>The most points in a copy; a whole number of vectors of any width.</summary>
    public const int Capacity = 160;

    /// <summary>How far from the origin a point may be. Within this, a difference is off by less than 1e-14.</summary>
    private const double Reach = 32;

    /// <summary>Sets each covariate's origin and scale, as a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Frame(in PointBlock origin, ReadOnlySpan<double> lengthScales, double factor, Span<T> frame)
    {
        for (int j = 0; j < origin.Dimension; j++)
        {
            frame[2 * j] = T.Create(origin.Values[j * origin.Stride]);
            frame[(2 * j) + 1] = T.Create(Math.Sqrt(Math.Abs(factor)) / lengthScales[j]);
        }
    }

    /// <summary>Copies points at a stride of <see cref="Capacity"/>. Returns false if any is out of reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryCopy(in PointBlock points, ReadOnlySpan<T> frame, double* target)
    {
        T outside = default;
        int count = points.Count;
        for (int j = 0; j < points.Dimension; j++, target += Capacity)
        {
            ReadOnlySpan<double> column = points.Column(j);
            T origin = frame[2 * j], scale = frame[(2 * j) + 1];
            for (int start = 0; start < count; start += T.Count)
            {
                T scaled = (BlockAccess.LoadCoordinates<T>(in column[start], count - start) - origin) * scale;
                outside |= ~T.LessThan(T.Abs(scaled), T.Create(Reach));
                *(T*)(target + start) = scaled;
            }
        }

        return !T.Any(outside);
    }

    /// <summary>
    /// Squared distances, or their negatives, from two points in a row to two vectors of points: four chains on two loads.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TwoByTwo(double* x, double* y, int dimension, bool negated, out T s0, out T s1, out T s2, out T s3)
    {
        s0 = s1 = s2 = s3 = default;
        for (double* end = x + (dimension * Capacity); x < end; x += Capacity, y += Capacity)
        {
            T upper = T.Create(x[0]), lower = T.Create(x[1]), left = ((T*)y)[0], right = ((T*)y)[1];
            s0 = AddSquare(s0, upper - left, negated);
            s1 = AddSquare(s1, upper - right, negated);
            s2 = AddSquare(s2, lower - left, negated);
            s3 = AddSquare(s3, lower - right, negated);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AddSquare(T sum, T difference, bool negated) =>
        negated ? T.SubtractProduct(sum, difference, difference) : T.MultiplyAdd(difference, difference, sum);
}
