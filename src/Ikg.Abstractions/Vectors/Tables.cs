using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ikg.Vectors;

/// <summary>Reads tables of two axes for generated code.</summary>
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
}
