using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Ikg.Vectors;

/// <summary><see cref="Math.Pow"/> for vectors, within 2 ulp.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Power
{
    // The logarithm's error grows with the exponent; up to here it stays below a fifth of an ulp.
    private const double LargestExponent = 16;

    /// <summary>Raises each lane of <paramref name="value"/> to that lane of <paramref name="exponent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Of<T>(T value, T exponent)
        where T : struct, IDoubleVector<T>
    {
        T log = Log(value, out T logRest);
        T product = exponent * log;
        T productRest = T.MultiplyAdd(exponent, logRest, T.MultiplyAdd(exponent, log, -product));
        T power = T.Exp(product);
        power = T.MultiplyAdd(power, productRest, power);

        T ordinary = T.LessThan(T.Create(1e-300), value) & T.LessThan(value, T.Create(1e300))
            & T.LessThanOrEqual(T.Abs(exponent), T.Create(LargestExponent)) & T.LessThan(T.Abs(product), T.Create(650));
        T special = Fma.IsSupported || AdvSimd.Arm64.IsSupported ? ~ordinary : ~default(T);
        return T.Any(special) ? WithScalarLanes(power, special, value, exponent) : power;
    }

    /// <summary>ln(value) as an unevaluated sum, from 2 atanh((m − 1)/(m + 1)) with m within √2 of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Log<T>(T value, out T rest)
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
        T series = T.MultiplyAdd(square, T.Create(1.0 / (23 << 22)), T.Create(1.0 / (21 << 20)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (19 << 18)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (17 << 16)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (15 << 14)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (13 << 12)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (11 << 10)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (9 << 8)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (7 << 6)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (5 << 4)));
        series = T.MultiplyAdd(series, square, T.Create(1.0 / (3 << 2)));

        T whole = k * T.Create(Exponential.Ln2High);
        T head = whole + u;
        T small = T.MultiplyAdd(square * T.Create(0.25), uRest, uRest) + (whole - head + u);
        T tail = T.MultiplyAdd(series * square, u, T.MultiplyAdd(k, T.Create(Exponential.Ln2Low), small));
        T log = head + tail;
        rest = head - log + tail;
        return log;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static T WithScalarLanes<T>(T power, T mask, T value, T exponent)
        where T : struct, IDoubleVector<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (Lanes.IsSet(mask, lane))
            {
                Lanes.At(ref power, lane) = Math.Pow(Lanes.At(ref value, lane), Lanes.At(ref exponent, lane));
            }
        }

        return power;
    }
}
