using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

// The scratch arrays of plugins compiled by 1.1. An array is a value, known by a number: a write gives a new number, and the old
// one keeps its meaning. Only the version last used holds the items; each other one holds its difference from a neighbour.
// Array 0 is all zeros, and so is every array past its last write.
public partial struct Workspace<T>
{
    /// <summary>One item of an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Read(int array, int index)
    {
        if (array == 0)
        {
            return default;
        }

        ref Version version = ref Current(array);
        return (uint)index < (uint)version.Length ? Places[version.Place + index] : default;
    }

    /// <summary>For each lane, its item at its own index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly T Read(int array, T index)
    {
        T items = default;
        for (int lane = 0; lane < T.Count; lane++)
        {
            Lanes.At(ref items, lane) = Lanes.Get(Read(array, (int)Lanes.At(ref index, lane)), lane);
        }

        return items;
    }

    /// <summary>The array with one item replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Write(int array, int index, T value)
    {
        Version items = array == 0 ? default : Current(array);
        if (index >= items.Length)
        {
            int length = Math.Max(8, checked(2 * index)), place = Reserve(length);
            Places.Slice(items.Place, items.Length).CopyTo(Places[place..]);
            Places.Slice(place + items.Length, length - items.Length).Clear();
            items = new Version(0, place, length);
        }

        int written = ++_versionCount;
        if (_versions is null || written >= _versions.Length)
        {
            Grow(ref _versions, written + 1);
        }

        _versions![written] = items;
        if (array != 0)
        {
            int old = Reserve(1);
            (_versions[array], Places[old]) = (new Version(written, old, index), Places[items.Place + index]);
        }

        Places[items.Place + index] = value;
        return written;
    }

    /// <summary>The array with each lane's item at its own index replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Write(int array, T index, T value)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            int own = (int)Lanes.At(ref index, lane);
            array = Write(array, own, T.Select(T.Equal(index, T.Create(own)), value, Read(array, own)));
        }

        return array;
    }

    /// <summary>Takes each lane from one array where the mask is set, and else from the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Select(T mask, int whenTrue, int whenFalse) =>
        !T.Any(mask) ? whenFalse : !T.Any(~mask) ? whenTrue : Merge(whenTrue, mask, whenFalse, ~mask);

    /// <summary>The sum of two arrays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sum(int left, int right) => left == 0 ? right : right == 0 ? left : Merge(left, ~default(T), right, ~default(T));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge(int left, T leftMask, int right, T rightMask)
    {
        int length = Math.Max(left == 0 ? 0 : Current(left).Length, right == 0 ? 0 : Current(right).Length);
        int place = Reserve(length), merged = Write(0, 0, default);
        for (int i = 0; i < length; i++)
        {
            Places[place + i] = Read(left, i) & leftMask;
        }

        for (int i = 0; i < length; i++)
        {
            Places[place + i] += Read(right, i) & rightMask;
        }

        _versions![merged] = new Version(0, place, length);
        return merged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref Version Current(int array)
    {
        ref Version version = ref _versions![array];
        if (version.Next != 0)
        {
            MakeCurrent(array);
        }

        return ref version;
    }

    /// <summary>Turns the links from the array to the version with the items around, then hands the items along them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private readonly void MakeCurrent(int array)
    {
        Version[] versions = _versions!;
        int holder = array, previous = 0;
        while (versions[holder].Next is not 0 and int next)
        {
            (versions[holder], previous, holder) = (versions[holder] with { Next = previous }, holder, next);
        }

        while (previous != 0)
        {
            (Version items, Version change) = (versions[holder], versions[previous]);
            ref T item = ref Places[items.Place + change.Length];
            (item, Places[change.Place]) = (Places[change.Place], item);
            (versions[holder], versions[previous]) = (change with { Next = previous }, items);
            (holder, previous) = (previous, change.Next);
        }
    }

    /// <summary>
    /// With no next version, the place and length of the items. Otherwise the next version with one item replaced: the length is
    /// then its index, and its value is at the place.
    /// </summary>
    private readonly record struct Version(int Next, int Place, int Length);
}
