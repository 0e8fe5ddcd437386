using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ikg.Vectors;

/// <summary>Loads and stores the first lanes of a vector without touching the memory under the others.</summary>
internal static unsafe class PartialVectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Load(ref readonly double source, int count, Vector512<double> fill)
    {
        fixed (double* address = &source)
        {
            return Avx512F.IsSupported
                ? Avx512F.MaskLoad(address, Mask512(count), fill)
                : Vector512.Create(Load(in source, count, fill.GetLower()), Load(in address[4], count - 4, fill.GetUpper()));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Load(ref readonly double source, int count, Vector256<double> fill)
    {
        fixed (double* address = &source)
        {
            return Avx.IsSupported
                ? Vector256.ConditionalSelect(Mask256(count), Avx.MaskLoad(address, Mask256(count)), fill)
                : Vector256.Create(Load(in source, count, fill.GetLower()), Load(in address[2], count - 2, fill.GetUpper()));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Load(ref readonly double source, int count, Vector128<double> fill) =>
        count >= 2 ? Vector128.LoadUnsafe(in source) : count == 1 ? fill.WithElement(0, source) : fill;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<double> value, ref double target, int count)
    {
        fixed (double* address = &target)
        {
            if (Avx512F.IsSupported)
            {
                Avx512F.MaskStore(address, Mask512(count), value);
                return;
            }

            Store(value.GetLower(), ref target, count);
            Store(value.GetUpper(), ref address[4], count - 4);
        }
    }

    // AVX's masked store is slower than this on AMD processors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector256<double> value, ref double target, int count)
    {
        Store(value.GetLower(), ref target, count);
        if (count > 2)
        {
            Store(value.GetUpper(), ref Unsafe.Add(ref target, 2), count - 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector128<double> value, ref double target, int count)
    {
        if (count >= 2)
        {
            value.StoreUnsafe(ref target);
        }
        else if (count == 1)
        {
            target = value.ToScalar();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Mask512(int count) =>
        Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Mask256(int count) =>
        Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)count)).AsDouble();
}
