using System.Runtime.InteropServices;

namespace Ikg.Numerics;

/// <summary>Reusable doubles that start on a cache line, so that no 512-bit load straddles two.</summary>
internal sealed class AlignedBuffer
{
    /// <summary>The doubles in a cache line, and in the widest vector.</summary>
    public const int Line = 8;

    private double[] _array = [];
    private int _start;

    public Span<double> Span => _array.AsSpan(_start);

    /// <summary>Rounds up to a whole number of vectors of any width.</summary>
    public static int Pad(int count) => (count + Line - 1) & -Line;

    /// <summary>The index of an array's first double that now starts a cache line.</summary>
    public static int FirstAligned(double[] array) =>
        (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) / sizeof(double)) & (Line - 1);

    /// <summary>The first <paramref name="length"/> doubles. Growing keeps what the buffer held.</summary>
    public Span<double> Take(int length)
    {
        if (length > _array.Length - _start)
        {
            Grow(length);
        }

        return _array.AsSpan(_start, length);
    }

    private void Grow(int length)
    {
        Span<double> old = Span;
        _array = GC.AllocateArray<double>(Math.Max(length, old.Length + (old.Length / 2)) + Line, pinned: true);
        _start = FirstAligned(_array);
        old.CopyTo(Span);
    }
}
