using System.ComponentModel;
using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// What a formula's <c>stackalloc</c> becomes: an array with a lane for each point. An index out of range, as a branch that is
/// not taken may have, reaches one spare item after the last.
/// </summary>
/// <typeparam name="T">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct ScratchSpace<T>
    where T : struct, IDoubleVector<T>
{
    private readonly Terms<T> _items;
    private readonly uint _length;

    /// <summary>Clears the items, and the spare one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScratchSpace(Terms<T> items, int length, int capacity)
    {
        _items = items;
        (_length, Capacity) = ((uint)length, capacity);
        for (int i = 0; i <= length; i++)
        {
            items[i] = default;
        }
    }

    /// <summary>How many items its memory has room for, with the spare one.</summary>
    internal int Capacity { get; }

    internal Terms<T> Items => _items;

    /// <summary>One item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read(int index) => Item(index);

    /// <summary>Replaces one item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int index, T value) => Item(index) = value;

    /// <summary>Adds to one item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, T value) => Item(index) += value;

    /// <summary>Gives one item, and leaves 0 in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Withdraw(int index)
    {
        ref T item = ref Item(index);
        T value = item;
        item = default;
        return value;
    }

    /// <summary>For each lane, its item at its own index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Read(T index)
    {
        T values = default;
        for (int lane = 0; lane < T.Count; lane++)
        {
            Lanes.At(ref values, lane) = Item(ref index, lane);
        }

        return values;
    }

    /// <summary>Replaces each lane's item at its own index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(T index, T value)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            Item(ref index, lane) = Lanes.At(ref value, lane);
        }
    }

    /// <summary>Adds to each lane's item at its own index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(T index, T value) => Write(index, Read(index) + value);

    /// <summary>Gives each lane's item at its own index, and leaves 0 in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Withdraw(T index)
    {
        T values = Read(index);
        Write(index, default);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T Item(int index) => ref _items[(int)Math.Min((uint)index, _length)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Item(ref T index, int lane) =>
        ref Lanes.At(ref Item(double.ConvertToIntegerNative<int>(Lanes.At(ref index, lane))), lane);
}
