using System.Buffers;
using System.Numerics;

namespace Ikg.Formulas;

/// <summary>
/// Arrays that a thread borrows and gives back. The shared pool keeps only one of each size for a thread, and others may take
/// the rest, so nested loans from it allocate now and then however warm the thread is.
/// </summary>
internal static class ThreadArrays<T>
{
    /// <summary>Longer arrays go to the shared pool, which gives memory back under pressure.</summary>
    private const int LongestPower = 20;

    [ThreadStatic]
    private static Stack<T[]>?[]? _freeByPower;

    /// <summary>An array of at least this length, with any content.</summary>
    public static T[] Rent(int length)
    {
        int power = BitOperations.Log2((uint)Math.Max(length - 1, 15)) + 1;
        return power > LongestPower ? ArrayPool<T>.Shared.Rent(length)
            : Free(power).TryPop(out T[]? array) ? array
            : GC.AllocateUninitializedArray<T>(1 << power);
    }

    public static void Return(T[] array)
    {
        if (array.Length > 1 << LongestPower)
        {
            ArrayPool<T>.Shared.Return(array);
        }
        else
        {
            Free(BitOperations.Log2((uint)array.Length)).Push(array);
        }
    }

    private static Stack<T[]> Free(int power) => (_freeByPower ??= new Stack<T[]>?[LongestPower + 1])[power] ??= new();
}
