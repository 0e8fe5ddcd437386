using System.ComponentModel;
using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>The terms of one point: one lane of some <see cref="Terms{T}"/>, and as unchecked.</summary>
/// <typeparam name="T">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct RowTerms<T>
    where T : struct, IDoubleVector<T>
{
    private readonly ref double _first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal RowTerms(Span<T> terms, int lane) => _first = ref Lanes.At(ref terms[0], lane);

    /// <summary>One term.</summary>
    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.Add(ref _first, (uint)index * (nuint)T.Count);
    }

    /// <summary>The term at the sum of two indexes.</summary>
    public double this[int index, int offset]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.Add(ref Unsafe.Add(ref _first, (uint)index * (nuint)T.Count), offset * T.Count);
    }
}
