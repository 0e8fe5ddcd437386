using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Ikg.Vectors;

/// <summary>Sines and their kin for vectors. The polynomials are Chebyshev fits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Trigonometry
{
    /// <summary>Up to here the reduction of an angle keeps every digit.</summary>
    private const double LargestAngle = 1e9;

    private const double PiRest = 1.2246467991473532e-16;
    private const double PiLast = -2.9947698097183397e-33;

    // Adding this rounds to a whole number, and leaves it in the lowest bits.
    private const double ToWhole = 1.5 * (1L << 52);

    /// <summary>The tangent of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Tan<T>(T angle)
        where T : struct, IDoubleVector<T>
    {
        T rest = Reduce(T.Abs(angle), out T quarters);
        T tangent = Turned(rest, quarters) / Turned(rest, quarters + T.Create(1));
        return ScalarLanes.Beyond(LargestAngle, angle, T.Xor(tangent, angle & T.Create(-0.0)), &Math.Tan);
    }

    /// <summary>sin(π x) of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T SinPi<T>(T x)
        where T : struct, IDoubleVector<T> =>
        ScalarLanes.Beyond(LargestAngle, x, T.Xor(OfHalfTurns(T.Abs(x), 0), x & T.Create(-0.0)), &double.SinPi);

    /// <summary>cos(π x) of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T CosPi<T>(T x)
        where T : struct, IDoubleVector<T> => ScalarLanes.Beyond(LargestAngle, x, OfHalfTurns(T.Abs(x), 1), &double.CosPi);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static T Sin<T>(T angle)
        where T : struct, IDoubleVector<T>
    {
        T sine = Turned(Reduce(T.Abs(angle), out T quarters), quarters);
        return ScalarLanes.Beyond(LargestAngle, angle, T.Xor(sine, angle & T.Create(-0.0)), &Math.Sin);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static T Cos<T>(T angle)
        where T : struct, IDoubleVector<T> =>
        ScalarLanes.Beyond(LargestAngle, angle, Turned(Reduce(angle, out T quarters), quarters + T.Create(1)), &Math.Cos);

    /// <summary>A sine with half the work: within 4 ulp up to a quarter turn, and 5e-16 beyond.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T QuickSin<T>(T angle)
        where T : struct, IDoubleVector<T>
    {
        T rest = ReduceByHalfTurns(angle, out T sign), square = rest * rest;
        T p = T.MultiplyAdd(square, T.Create(2.7312868913092307e-15), T.Create(-7.643957622560617e-13));
        p = T.MultiplyAdd(p, square, T.Create(1.6058976915095007e-10));
        p = T.MultiplyAdd(p, square, T.Create(-2.505210761086116e-08));
        p = T.MultiplyAdd(p, square, T.Create(2.7557319219115013e-06));
        p = T.MultiplyAdd(p, square, T.Create(-0.00019841269841254795));
        p = T.MultiplyAdd(p, square, T.Create(0.008333333333333316));
        p = T.MultiplyAdd(p, square, T.Create(-0.16666666666666666));
        return ScalarLanes.Beyond(LargestAngle, angle, T.Xor(T.MultiplyAdd(p, square * rest, rest), sign), &Math.Sin);
    }

    /// <summary>A cosine with half the work, within 5e-16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T QuickCos<T>(T angle)
        where T : struct, IDoubleVector<T>
    {
        T rest = ReduceByHalfTurns(angle, out T sign), square = rest * rest;

        // Pairs of terms are independent, which shortens the chain.
        T fourth = square * square;
        T high = T.MultiplyAdd(square, T.Create(4.627376904067557e-14), T.Create(-1.1464665875253933e-11));
        high = T.MultiplyAdd(high, fourth,
            T.MultiplyAdd(square, T.Create(2.0876630114624257e-09), T.Create(-2.7557317755697796e-07)));
        high = T.MultiplyAdd(high, fourth,
            T.MultiplyAdd(square, T.Create(2.4801587292354853e-05), T.Create(-0.001388888888886037)));
        high = T.MultiplyAdd(high, fourth, T.MultiplyAdd(square, T.Create(0.04166666666666633), T.Create(-0.5)));
        T p = T.MultiplyAdd(high, square, T.Create(1));
        return ScalarLanes.Beyond(LargestAngle, angle, T.Xor(p, sign), &Math.Cos);
    }

    /// <summary>
    /// The sine of rate × position + quarters × π/2, where the product is not rounded; NaN if it is too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static T SinOfProduct<T>(T rate, T position, double quarters)
        where T : struct, IDoubleVector<T>
    {
        T angle = rate * position;
        T rest = Reduce(angle, out T whole) + T.MultiplyAdd(rate, position, -angle);
        T sine = Turned(rest, whole + T.Create(quarters));
        return T.SelectIfLess(T.Abs(angle), T.Create(LargestAngle), sine, T.Create(double.NaN));
    }

    /// <summary>The angle less the nearest number of quarter turns, which is given plus <see cref="ToWhole"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reduce<T>(T angle, out T quarters)
        where T : struct, IDoubleVector<T>
    {
        quarters = T.MultiplyAdd(angle, T.Create(2 / Math.PI), T.Create(ToWhole));
        T n = quarters - T.Create(ToWhole);
        T rest = T.SubtractProduct(T.SubtractProduct(angle, n, T.Create(Math.PI / 2)), n, T.Create(PiRest / 2));
        return T.SubtractProduct(rest, n, T.Create(PiLast / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ReduceByHalfTurns<T>(T angle, out T sign)
        where T : struct, IDoubleVector<T>
    {
        T halves = T.MultiplyAdd(angle, T.Create(1 / Math.PI), T.Create(ToWhole));
        T n = halves - T.Create(ToWhole);
        sign = T.LowestBitAsSign(halves);
        return T.SubtractProduct(T.SubtractProduct(angle, n, T.Create(Math.PI)), n, T.Create(PiRest));
    }

    // Adding 0 turns −0 into 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T OfHalfTurns<T>(T x, double moreQuarters)
        where T : struct, IDoubleVector<T>
    {
        T n = T.Round(x + x), rest = T.SubtractProduct(x, n, T.Create(0.5));
        T angle = T.MultiplyAdd(rest, T.Create(Math.PI), rest * T.Create(PiRest));
        return Turned(angle, n + T.Create(ToWhole + moreQuarters)) + T.Create(0);
    }

    /// <summary>The sine of an angle within π/4 of 0, plus some quarter turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Turned<T>(T rest, T quarters)
        where T : struct, IDoubleVector<T>
    {
        T square = rest * rest;
        T sine = T.MultiplyAdd(square, T.Create(1.5917848524808262e-10), T.Create(-2.5051127944014188e-08));
        sine = T.MultiplyAdd(sine, square, T.Create(2.755731608381636e-06));
        sine = T.MultiplyAdd(sine, square, T.Create(-0.00019841269836722418));
        sine = T.MultiplyAdd(sine, square, T.Create(0.008333333333330925));
        sine = T.MultiplyAdd(sine, square, T.Create(-0.16666666666666666));
        T cosine = T.MultiplyAdd(square, T.Create(-1.1382456778061306e-11), T.Create(2.0876143827993133e-09));
        cosine = T.MultiplyAdd(cosine, square, T.Create(-2.7557317260008837e-07));
        cosine = T.MultiplyAdd(cosine, square, T.Create(2.480158729874307e-05));
        cosine = T.MultiplyAdd(cosine, square, T.Create(-0.0013888888888887382));
        cosine = T.MultiplyAdd(cosine, square, T.Create(0.041666666666666664));
        cosine = T.MultiplyAdd(cosine, square, T.Create(-0.5));
        cosine = T.MultiplyAdd(cosine, square, T.Create(1));

        // Halving drops the lowest bit of the count; the quarter keeps a tie from rounding up.
        T halves = T.MultiplyAdd(quarters - T.Create(ToWhole), T.Create(0.5), T.Create(-0.25)) + T.Create(ToWhole);
        T parity = T.LowestBitAsSign(quarters) | T.Create(1);
        T unsigned = T.SelectIfLess(parity, default, cosine, T.MultiplyAdd(sine, square * rest, rest));
        return T.Xor(unsigned, T.LowestBitAsSign(halves));
    }
}
