using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// The memory of one evaluation of a formula: what its loops keep for the backward pass, and the author's scratch arrays.
/// It borrows what it needs, and keeps it until it is disposed.
/// </summary>
/// <typeparam name="T">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public partial struct Workspace<T> : IDisposable
    where T : struct, IDoubleVector<T>
{
    private const int CacheLine = 64, LongestArray = 1 << 24;

    private double[]? _memory;
    private double[]?[]? _outgrown;
    private int _outgrownCount;
    private int _start;
    private int _capacity;
    private int _count;
    private Version[]? _versions;
    private int _versionCount;

    private readonly Span<T> Places
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(
            ref Unsafe.As<double, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_memory!), _start)), _capacity);
    }

    /// <summary>Forgets every place and array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear() => (_count, _versionCount) = (0, 0);

    /// <summary>Gives <paramref name="each"/> places for every iteration of a loop, until the workspace is cleared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Terms<T> Record(int iterations, int each)
    {
        int first = Reserve(iterations > 0 && each > 0 ? checked(iterations * each) : 1);
        return new(ref Unsafe.Add(ref MemoryMarshal.GetReference(Places), first));
    }

    /// <summary>Gives the places of an inner loop, and notes where they are in a place of the outer one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Terms<T> Record(int iterations, int each, scoped ref T link)
    {
        int first = _count;
        Terms<T> record = Record(iterations, each);
        Unsafe.As<T, (int Memory, int Offset)>(ref link) = (_outgrownCount, _start + (first * T.Count));
        return record;
    }

    /// <summary>The places that a link leads to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Terms<T> Recall(scoped ref T link)
    {
        (int memory, int offset) = Unsafe.As<T, (int, int)>(ref link);
        return new(ref Unsafe.As<double, T>(ref (memory == _outgrownCount ? _memory : _outgrown![memory])![offset]));
    }

    /// <summary>An array of zeros, in the memory of an earlier one that is no longer needed if that is large enough.</summary>
    /// <exception cref="IkgInputException">It is too long.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScratchSpace<T> Allocate(int length, ScratchSpace<T> earlier)
    {
        if ((uint)length > LongestArray)
        {
            length = length < 0 ? 0 : throw new IkgInputException("A formula's scratch space has more than 16 million items.");
        }

        int capacity = length < earlier.Capacity ? earlier.Capacity : Math.Max(length + 1, 2 * earlier.Capacity);
        return new(capacity == earlier.Capacity ? earlier.Items : Record(capacity, 1), length, capacity);
    }

    /// <summary>The same, as long as the longest lane needs.</summary>
    public ScratchSpace<T> Allocate(T length, ScratchSpace<T> earlier)
    {
        int longest = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            longest = Math.Max(longest, (int)Lanes.At(ref length, lane));
        }

        return Allocate(longest, earlier);
    }

    /// <summary>Gives back what was borrowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        _capacity = 0;
        Return(ref _memory);
        Return(ref _versions);
        if (_outgrown is not null)
        {
            ReturnOutgrown();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Reserve(int count)
    {
        int first = _count;
        if ((_count = checked(first + count)) > _capacity)
        {
            Enlarge();
        }

        return first;
    }

    private void ReturnOutgrown()
    {
        while (_outgrownCount > 0)
        {
            Return(ref _outgrown![--_outgrownCount]);
        }

        Return(ref _outgrown);
    }

    // Alignment is for speed only, so it does no harm if the array moves.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private unsafe void Enlarge()
    {
        double[] larger = ThreadArrays<double>.Rent(checked((Math.Max(_count, 32) * T.Count) + CacheLine));
        int start = (int)(-(nint)Unsafe.AsPointer(ref larger[0]) & (CacheLine - 1)) / sizeof(double);
        if (_memory is not null)
        {
            // Only the arrays of 1.1 move; all else stays where it is. Each size is at least twice the last, so 64 are enough.
            _memory.AsSpan(_start, _capacity * T.Count).CopyTo(larger.AsSpan(start));
            (_outgrown ??= ThreadArrays<double[]?>.Rent(64))[_outgrownCount++] = _memory;
        }

        (_memory, _start, _capacity) = (larger, start, (larger.Length - CacheLine) / T.Count);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Grow<TItem>(ref TItem[]? items, int length)
    {
        TItem[] larger = ThreadArrays<TItem>.Rent(Math.Max(length, 64));
        items?.CopyTo(larger, 0);
        Return(ref items);
        items = larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Return<TItem>(ref TItem[]? items)
    {
        if (items is not null)
        {
            ThreadArrays<TItem>.Return(items);
            items = null;
        }
    }
}
