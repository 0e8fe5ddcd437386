using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ikg.Vectors;

/// <summary>Reads a table at a vector of whole indexes. An index outside the table gives 0.</summary>
internal static class Gathers
{
    /// <summary>A table that fits two registers takes one permutation, which is far quicker than a gather.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> From(ReadOnlySpan<double> table, Vector512<double> index)
    {
        if (!Avx512DQ.IsSupported || table.Length is 0 or > 64)
        {
            return OneByOne(table, index);
        }

        Vector512<long> whole = Avx512DQ.ConvertToVector512Int64(index);
        Vector512<double> result = default;
        for (int start = 0; start < table.Length; start += 16, whole -= Vector512.Create(16L))
        {
            ref readonly double first = ref table[start];
            int left = table.Length - start;
            Vector512<double> low, high;
            if (left >= 16)
            {
                (low, high) = (Vector512.LoadUnsafe(in first), Vector512.LoadUnsafe(in first, 8));
            }
            else
            {
                low = PartialVectors.Load(in first, left, default(Vector512<double>));
                high = left > 8 ? PartialVectors.Load(in table[start + 8], left - 8, default(Vector512<double>)) : default;
            }

            result = Vector512.ConditionalSelect(
                Vector512.LessThan(whole.AsUInt64(), Vector512.Create(16UL)).AsDouble(),
                Avx512F.PermuteVar8x64x2(low, whole, high),
                result);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> From(ReadOnlySpan<double> table, Vector256<double> index) =>
        Vector256.Create(From(table, index.GetLower()), From(table, index.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> From(ReadOnlySpan<double> table, Vector128<double> index) =>
        Vector128.Create(At(table, index[0]), At(table, index[1]));

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> OneByOne(ReadOnlySpan<double> table, Vector512<double> index) =>
        Vector512.Create(From(table, index.GetLower()), From(table, index.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double At(ReadOnlySpan<double> table, double index)
    {
        int whole = double.ConvertToIntegerNative<int>(index);
        return (uint)whole < (uint)table.Length ? table[whole] : 0;
    }
}
