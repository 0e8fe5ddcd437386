using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Ikg.Formulas;

/// <summary>
/// The values that a loop held in each iteration, kept for the derivative's backward pass. A short tape lies on the stack;
/// a long one borrows an array until it is emptied. Plugins that were compiled by version 1.0 use it.
/// </summary>
/// <typeparam name="T">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Tape<T>
    where T : struct
{
    private const int InlineLength = 32;

    private InlineValues _inline;
    private T[]? _overflow;
    private int _count;

    /// <summary>Records a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(T value)
    {
        if (_count < InlineLength)
        {
            _inline[_count++] = value;
        }
        else
        {
            PushOverflow(value);
        }
    }

    /// <summary>Removes and returns the last value recorded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pop() => _count <= InlineLength ? _inline[--_count] : PopOverflow();

    private void PushOverflow(T value)
    {
        int index = _count++ - InlineLength;
        if (_overflow is null || index == _overflow.Length)
        {
            T[] larger = ThreadArrays<T>.Rent(Math.Max(256, 2 * index));
            _overflow?.CopyTo(larger, 0);
            ReturnOverflow();
            _overflow = larger;
        }

        _overflow[index] = value;
    }

    private T PopOverflow()
    {
        T value = _overflow![--_count - InlineLength];
        if (_count == InlineLength)
        {
            ReturnOverflow();
        }

        return value;
    }

    private void ReturnOverflow()
    {
        if (_overflow is not null)
        {
            ThreadArrays<T>.Return(_overflow);
            _overflow = null;
        }
    }

    [InlineArray(InlineLength)]
    private struct InlineValues
    {
        private T _first;
    }
}
