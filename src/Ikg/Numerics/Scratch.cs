using Ikg.Formulas;

namespace Ikg.Numerics;

/// <summary>
/// Pooled doubles with arbitrary contents, for code that many threads call and that must not allocate. They start on a cache
/// line unless the collector moves them, which costs only speed.
/// </summary>
internal readonly ref struct Scratch
{
    private readonly double[] _array;

    public Scratch(int length)
    {
        _array = ThreadArrays<double>.Rent(length + AlignedBuffer.Line);
        Span = _array.AsSpan(AlignedBuffer.FirstAligned(_array), length);
    }

    public Span<double> Span { get; }

    public void Dispose() => ThreadArrays<double>.Return(_array);
}
