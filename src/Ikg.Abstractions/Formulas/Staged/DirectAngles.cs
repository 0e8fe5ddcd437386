using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>Takes each angle as it is: for blocks of few rows or columns, and for very large angles.</summary>
internal readonly struct DirectAngles : IAngles
{
    public static bool IsSplit => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PointSin<T>(T rate, T position)
        where T : struct, IDoubleVector<T> => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PointCos<T>(T rate, T position)
        where T : struct, IDoubleVector<T> => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sin<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T> => Trigonometry.QuickSin(angle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T RoughSin<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T> => Trigonometry.QuickSin(angle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cos<T>(T angle, T sinA, T cosA, T sinB, T cosB)
        where T : struct, IDoubleVector<T> => Trigonometry.QuickCos(angle);
}
