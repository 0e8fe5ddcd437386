using System.ComponentModel;
using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Formulas;

/// <summary>
/// Reads lists that give their entries only through an interface. Once a block has asked a list for as many entries as it has,
/// the rest come from a copy, so a block never makes more than twice the calls that it must.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ListCopies
{
    private const int MostLists = 16, LongestCopy = 1 << 16;

    [ThreadStatic]
    private static ListCopies? _ofThread;

    private readonly Copy[] _copies = new Copy[MostLists];
    private int _count;
    private IReadOnlyList<double>? _lastList;
    private double[]? _lastEntries;
    private int _lastLength;

    private ListCopies()
    {
    }

    /// <summary>This thread's own, with every list forgotten, since one may have changed.</summary>
    public static ListCopies ForNewBlock()
    {
        ListCopies copies = _ofThread ??= new();
        (copies._count, copies._lastList) = (0, null);
        return copies;
    }

    /// <summary>The entry at each lane's index, or 0 outside the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Gather<T>(IReadOnlyList<double> list, T index)
        where T : struct, IDoubleVector<T>
    {
        if (list != _lastList && !TryFind(list, T.Count))
        {
            return Tables.Gather(list, index);
        }

        return T.Gather(_lastEntries.AsSpan(0, _lastLength), index);
    }

    /// <summary>Counts some entries as asked for, and makes the list the last one if it has a copy by now.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool TryFind(IReadOnlyList<double> list, int asked)
    {
        int place = 0;
        while (place < _count && _copies[place].List != list)
        {
            place++;
        }

        if (place == MostLists)
        {
            return false;
        }

        ref Copy copy = ref _copies[place];
        if (place == _count)
        {
            (copy.List, copy.Length, copy.Asked) = (list, list.Count, 0);
            _count++;
        }

        // Zeros up to a multiple of 16 spare a gather its masked loads.
        int padded = (Math.Max(copy.Length, 1) + 15) & ~15;
        if (copy.Asked <= copy.Length)
        {
            if (copy.Length > LongestCopy || (copy.Asked += asked) <= copy.Length)
            {
                return false;
            }

            copy.Entries = copy.Entries?.Length >= padded ? copy.Entries : new double[padded];
            for (int i = 0; i < padded; i++)
            {
                copy.Entries[i] = i < copy.Length ? list[i] : 0;
            }
        }

        (_lastList, _lastEntries, _lastLength) = (list, copy.Entries, padded);
        return true;
    }

    private struct Copy
    {
        public IReadOnlyList<double> List;
        public double[]? Entries;
        public int Length;
        public int Asked;
    }
}
