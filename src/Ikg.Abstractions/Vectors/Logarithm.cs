using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Ikg.Vectors;

/// <summary><see cref="Math.Log(double)"/> for vectors, within 2 ulp; the runtime's own strays further near 1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Logarithm
{
    /// <summary>The natural logarithm of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Of<T>(T value)
        where T : struct, IDoubleVector<T>
    {
        T log = Extended(value, out _);
        T special = ~IsOrdinary(value);
        return T.Any(special) ? Mend(special, value, log) : log;
    }

    /// <summary>The logarithm of each lane to base 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Base2<T>(T value)
        where T : struct, IDoubleVector<T> => Scaled(value, 1.4426950408889634, 2.0355273740931033e-17, &Math.Log2);

    /// <summary>The logarithm of each lane to base 10.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Base10<T>(T value)
        where T : struct, IDoubleVector<T> => Scaled(value, 0.4342944819032518, 1.098319650216765e-17, &Math.Log10);

    /// <summary>ln(1 + value) for a value from 0 to 1e299, or NaN, with the digits that the sum would lose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T OfOnePlus<T>(T value)
        where T : struct, IDoubleVector<T>
    {
        T sum = value + T.Create(1);
        return Extended(sum, out T rest) + (rest + ((value - (sum - T.Create(1))) / sum));
    }

    /// <summary>The mask of the lanes that <see cref="Extended"/> can take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T IsOrdinary<T>(T value)
        where T : struct, IDoubleVector<T> => T.LessThan(T.Create(1e-300), value) & T.LessThan(value, T.Create(1e300));

    /// <summary>ln(value) as an unevaluated sum, from 2 atanh((m − 1)/(m + 1)) with m within √2 of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T Extended<T>(T value, out T rest)
        where T : struct, IDoubleVector<T>
    {
        T one = T.Create(1);
        T m = (value & T.Create(BitConverter.Int64BitsToDouble((1L << 52) - 1))) | one;
        T halve = T.LessThan(T.Create(1.4142135623730951), m);
        T k = T.Exponent(value) + (halve & one);
        T f = T.Select(halve, m * T.Create(0.5), m) - one;

        T inverse = one / T.MultiplyAdd(f, T.Create(0.5), one);
        T u = f * inverse;
        T uRest = T.MultiplyAdd(u * T.Create(-0.5), f, f - u) * inverse;
        T square = u * u;
        T fourth = square * square;
        T even = T.MultiplyAdd(fourth, T.Create(1.0 / (23 << 22)), T.Create(1.0 / (19 << 18)));
        T odd = T.MultiplyAdd(fourth, T.Create(1.0 / (21 << 20)), T.Create(1.0 / (17 << 16)));
        even = T.MultiplyAdd(even, fourth, T.Create(1.0 / (15 << 14)));
        odd = T.MultiplyAdd(odd, fourth, T.Create(1.0 / (13 << 12)));
        even = T.MultiplyAdd(even, fourth, T.Create(1.0 / (11 << 10)));
        odd = T.MultiplyAdd(odd, fourth, T.Create(1.0 / (9 << 8)));
        even = T.MultiplyAdd(even, fourth, T.Create(1.0 / (7 << 6)));
        odd = T.MultiplyAdd(odd, fourth, T.Create(1.0 / (5 << 4)));
        T series = T.MultiplyAdd(T.MultiplyAdd(even, square, odd), square, T.Create(1.0 / (3 << 2)));

        T whole = k * T.Create(Exponential.Ln2High);
        T head = whole + u;
        T small = T.MultiplyAdd(square * T.Create(0.25), uRest, uRest) + (whole - head + u);
        T tail = T.MultiplyAdd(series * square, u, T.MultiplyAdd(k, T.Create(Exponential.Ln2Low), small));
        T log = head + tail;
        rest = head - log + tail;
        return log;
    }

    /// <summary>Kept apart, since the runtime's logarithm would give its caller a large frame to clear.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static T Mend<T>(T special, T value, T log)
        where T : struct, IDoubleVector<T> => T.Select(special, T.Log(value), log);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Scaled<T>(T value, double factor, double factorRest, delegate*<double, double> scalar)
        where T : struct, IDoubleVector<T>
    {
        T log = Extended(value, out T rest);
        T scaled = T.MultiplyAdd(log, T.Create(factor), T.MultiplyAdd(log, T.Create(factorRest), rest * T.Create(factor)));
        return ScalarLanes.Except(IsOrdinary(value), value, scaled, scalar);
    }
}
