using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Ikg.Vectors;

/// <summary>Hyperbolic functions for vectors, within 4 ulp.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Hyperbolic
{
    private const double LargestExponent = 700;

    /// <summary>The hyperbolic sine of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Sinh<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        T size = T.Abs(x), power = T.Exp(size);
        T sine = T.SelectIfLess(size, T.Create(1), SinhBelowOne(size), (power * T.Create(0.5)) - (T.Create(0.5) / power));
        return ScalarLanes.Beyond(LargestExponent, x, sine | (x & T.Create(-0.0)), &Math.Sinh);
    }

    /// <summary>The hyperbolic cosine of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Cosh<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        T power = T.Exp(T.Abs(x));
        return ScalarLanes.Beyond(LargestExponent, x, T.MultiplyAdd(power, T.Create(0.5), T.Create(0.5) / power), &Math.Cosh);
    }

    /// <summary>The hyperbolic tangent of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Tanh<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        // Near 0 this is e / (e + 2) with e = exp(2 x) − 1 = 2 exp(x) sinh(x), which cancels nothing.
        T size = T.Abs(x), one = T.Create(1), power = T.Exp(T.SelectIfLess(size, one, size, size + size));
        T half = power * SinhBelowOne(size);
        T ratio = T.SelectIfLess(size, one, half, T.Create(2)) / (T.SelectIfLess(size, one, half, power) + one);
        return T.SelectIfLess(size, one, ratio, one - ratio) | (x & T.Create(-0.0));
    }

    /// <summary>The inverse hyperbolic sine of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Asinh<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        T size = T.Abs(x), one = T.Create(1);
        T excess = T.MultiplyAdd(size, size / (one + T.Sqrt(T.MultiplyAdd(size, size, one))), size);
        return ScalarLanes.Beyond(1e100, x, Logarithm.OfOnePlus(excess) | (x & T.Create(-0.0)), &Math.Asinh);
    }

    /// <summary>The inverse hyperbolic tangent of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Atanh<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        T size = T.Abs(x), area = T.Create(0.5) * Logarithm.OfOnePlus((size + size) / (T.Create(1) - size));
        return ScalarLanes.Beyond(1 - 1e-15, x, area | (x & T.Create(-0.0)), &Math.Atanh);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SinhBelowOne<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        T square = x * x;
        T p = T.MultiplyAdd(square, T.Create(2.8445264169895285e-15), T.Create(7.646625361656657e-13));
        p = T.MultiplyAdd(p, square, T.Create(1.6059048396350562e-10));
        p = T.MultiplyAdd(p, square, T.Create(2.505210836405804e-08));
        p = T.MultiplyAdd(p, square, T.Create(2.755731922404034e-06));
        p = T.MultiplyAdd(p, square, T.Create(0.00019841269841269773));
        p = T.MultiplyAdd(p, square, T.Create(0.008333333333333333));
        p = T.MultiplyAdd(p, square, T.Create(0.16666666666666666));
        return T.MultiplyAdd(p * square, x, x);
    }
}
