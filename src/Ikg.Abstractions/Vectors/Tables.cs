using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ikg.Vectors;

/// <summary>Reads tables that are not spans, for generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Tables
{
    /// <summary>The entry at each lane's row and column. Indexes outside the table give 0 or some other entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Gather<T>(double[,] table, T row, T column)
        where T : struct, IDoubleVector<T>
    {
        ref double first = ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(table));
        T index = T.MultiplyAdd(row, T.Create(table.GetLength(1)), column);
        return T.Gather(MemoryMarshal.CreateReadOnlySpan(ref first, table.Length), index);
    }

    /// <summary>The entry at each lane's index, or 0 outside the list. Each entry that is needed is asked for once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Gather<T>(IReadOnlyList<double> list, T index)
        where T : struct, IDoubleVector<T>
    {
        if (list is double[] array)
        {
            return T.Gather(array, index);
        }

        int count = list.Count;
        T entries = default, waiting = T.LessThanOrEqual(default, index) & T.LessThan(index, T.Create(count));
        for (int lane = 0; T.Any(waiting); lane++)
        {
            // A short list is read in order, which spares the processor a guess for each lane.
            int place = count <= T.Count ? lane : Lanes.IsSet(waiting, lane) ? (int)Lanes.Get(index, lane) : -1;
            if (place >= 0)
            {
                T here = T.Equal(index, T.Create(place));
                (entries, waiting) = (T.Select(here, T.Create(list[place]), entries), waiting & ~here);
            }
        }

        return entries;
    }
}
