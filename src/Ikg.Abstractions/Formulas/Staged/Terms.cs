using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ikg.Formulas;

/// <summary>
/// Values that an earlier stage of a formula left, or their derivatives. Indexes are not checked: a formula reads only the places
/// that it has written through a span.
/// </summary>
/// <typeparam name="T">A vector, or a double.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Terms<T>
    where T : struct
{
    private readonly ref T _first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Terms(ref T first) => _first = ref first;

    /// <summary>One term.</summary>
    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref _first, (uint)index);
    }

    /// <summary>The term at the sum of two indexes. The JIT folds a constant second one into the address.</summary>
    public ref T this[int index, int offset]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref this[index], offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Terms<T> Of(Span<T> terms) => new(ref MemoryMarshal.GetReference(terms));
}
