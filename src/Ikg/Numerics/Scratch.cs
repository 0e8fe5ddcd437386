using System.Buffers;

namespace Ikg.Numerics;

/// <summary>Pooled doubles with arbitrary contents, for code that many threads call and that must not allocate.</summary>
internal readonly ref struct Scratch
{
    private readonly double[] _array;

    public Scratch(int length)
    {
        _array = ArrayPool<double>.Shared.Rent(length);
        Span = _array.AsSpan(0, length);
    }

    public Span<double> Span { get; }

    public void Dispose() => ArrayPool<double>.Shared.Return(_array);
}
