using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;

// Scratch memory is written before it is read; clearing it would cost more than a short block does.
[module: SkipLocalsInit]

namespace Ikg.Formulas;

/// <summary>Working memory for one block: the caller's stack when that is enough, else a borrowed array.</summary>
internal ref struct Scratch<T> : IDisposable
    where T : struct, IDoubleVector<T>
{
    private const int CacheLine = 64;

    private readonly double[]? _borrowed;
    private Span<T> _free;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Scratch(Span<double> stack, int vectors)
    {
        int length = (vectors * T.Count) + (CacheLine / sizeof(double));
        Span<double> memory = length <= stack.Length ? stack : _borrowed = ThreadArrays<double>.Rent(length);

        // Alignment is for speed only, so it does no harm if a borrowed array moves.
        int skip = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) & (CacheLine - 1)) / sizeof(double);
        _free = MemoryMarshal.Cast<double, T>(memory[skip..]);
    }

    /// <summary>Some vectors, with any content.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Take(int count)
    {
        Span<T> taken = _free[..count];
        _free = _free[count..];
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> TakeZeros(int count)
    {
        Span<T> taken = Take(count);
        foreach (ref T vector in taken)
        {
            vector = default;
        }

        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Dispose()
    {
        if (_borrowed is not null)
        {
            ThreadArrays<double>.Return(_borrowed);
        }
    }
}
