using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>Uses the addition theorems. A point whose angle is too large for them gets NaN, which the loops look for.</summary>
internal readonly struct SplitAngles : IAngles
{
    /// <summary>Below this the products would cancel, and three terms of the series are exact to rounding.</summary>
    private const double CloseAngle = 1.0 / 256;

    public static bool IsSplit => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PointSin<T>(T rate, T position)
        where T : struct, IDoubleVector<T> => Trigonometry.SinOfProduct(rate, position, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PointCos<T>(T rate, T position)
        where T : struct, IDoubleVector<T> => Trigonometry.SinOfProduct(rate, position, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sin<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T>
    {
        T square = angle * angle;
        T series = T.MultiplyAdd(T.MultiplyAdd(square, T.Create(1.0 / 120), T.Create(-1.0 / 6)), square * angle, angle);
        return T.SelectIfLess(square, T.Create(CloseAngle * CloseAngle), series, T.SubtractProduct(sinA * cosB, cosA, sinB));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RoughSin<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T> => (sinA * cosB) - (cosA * sinB);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cos<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T> => T.MultiplyAdd(cosA, cosB, sinA * sinB);
}
