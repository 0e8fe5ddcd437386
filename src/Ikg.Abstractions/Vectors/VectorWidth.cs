using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ikg.Vectors;

/// <summary>Chooses the vectors that generated code and the engine use.</summary>
internal static class VectorWidth
{
    [ThreadStatic]
    private static int _forcedBits;

    /// <summary>Spares every block a call for thread-local storage, which only tests and checks need.</summary>
    private static bool _everForced;

    /// <summary>512, 256 or 128: the widest vectors that the processor runs well.</summary>
    public static int Bits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _everForced ? ForcedOrWidest() : Widest;
    }

    private static int Widest => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <summary>Uses one width on this thread until the result is disposed; the runtime emulates one that is missing.</summary>
    public static Scope Force(int bits)
    {
        var scope = new Scope(_forcedBits);
        (_forcedBits, _everForced) = (bits, true);
        return scope;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ForcedOrWidest() => _forcedBits != 0 ? _forcedBits : Widest;

    public readonly struct Scope(int previousBits) : IDisposable
    {
        public void Dispose() => _forcedBits = previousBits;
    }
}
