using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>Uses the addition theorems. A point whose angle is too large for them gets NaN, which the loops look for.</summary>
internal readonly struct SplitAngles : IAngles
{
    /// <summary>Below this the products would cancel, and three terms of the series are exact to rounding.</summary>
    private const double CloseAngle = 1.0 / 256;

    /// <summary>At equal points, rounding leaves sin² + cos² above this. The cosine must be exactly 1 there.</summary>
    private const double NearlyOne = 1 - 4.4e-16;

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
        where T : struct, IDoubleVector<T>
    {
        T cosine = T.MultiplyAdd(cosA, cosB, sinA * sinB);
        return T.SelectIfLess(T.Create(NearlyOne), cosine, T.Create(1), cosine);
    }
}
