using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// Moves vectors in and out of blocks. A count is how many values remain; fewer than a vector's worth make a tail.
/// The entry points have checked every length.
/// </summary>
internal static class BlockAccess
{
    /// <summary>The doubles of stack that a block may use.</summary>
    public const int StackLength = 1280;

    /// <summary>Spare lanes repeat the first point, so that the formula meets no point that it was not given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LoadCoordinates<T>(ref readonly double source, int count)
        where T : struct, IDoubleVector<T> =>
        count >= T.Count ? T.LoadUnsafe(in source, 0) : T.LoadFirst(in source, count, T.Create(source));

    /// <summary>Spare lanes are 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Load<T>(ref readonly double source, int count)
        where T : struct, IDoubleVector<T> =>
        count >= T.Count ? T.LoadUnsafe(in source, 0) : T.LoadFirst(in source, count, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(T value, ref double target, int count)
        where T : struct, IDoubleVector<T>
    {
        if (count >= T.Count)
        {
            T.StoreUnsafe(value, ref target, 0);
        }
        else
        {
            T.StoreFirst(value, ref target, count);
        }
    }

    /// <summary>Gives one point to each lane, from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather<T>(in PointBlock points, int start, Span<T> coordinates)
        where T : struct, IDoubleVector<T>
    {
        for (int j = 0; j < coordinates.Length; j++)
        {
            coordinates[j] = LoadCoordinates<T>(in points.Values[(j * points.Stride) + start], points.Count - start);
        }
    }

    /// <summary>Gives the same point to every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Broadcast<T>(in PointBlock points, int point, Span<T> coordinates)
        where T : struct, IDoubleVector<T>
    {
        for (int j = 0; j < coordinates.Length; j++)
        {
            coordinates[j] = T.Create(points.Values[(j * points.Stride) + point]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddSums<T>(ReadOnlySpan<T> sums, Span<double> target)
        where T : struct, IDoubleVector<T>
    {
        for (int j = 0; j < sums.Length; j++)
        {
            target[j] += T.Sum(sums[j]);
        }
    }
}
