using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ikg.Vectors;

/// <summary>Single lanes of a vector, for generated code whose operation has no vector form.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes
{
    /// <summary>One lane, to read or write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At<T>(ref T vector, int lane)
        where T : struct, IDoubleVector<T> => ref MemoryMarshal.Cast<T, double>(new Span<T>(ref vector))[lane];

    /// <summary>The value in one lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get<T>(T vector, int lane)
        where T : struct, IDoubleVector<T> => At(ref vector, lane);

    /// <summary>The value in one lane of a vector in memory, without a copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double In<T>(ref readonly T vector, int lane)
        where T : struct, IDoubleVector<T> => At(ref Unsafe.AsRef(in vector), lane);

    /// <summary>Whether a mask is set in one lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSet<T>(T mask, int lane)
        where T : struct, IDoubleVector<T> => BitConverter.DoubleToInt64Bits(At(ref mask, lane)) != 0;

    /// <summary>One lane of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Mask(bool set) => BitConverter.Int64BitsToDouble(set ? -1 : 0);
}
