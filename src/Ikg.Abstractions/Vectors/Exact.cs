using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Ikg.Vectors;

/// <summary>Operations whose lanes have just the bits that scalar C# gives. A lane holds an int as a whole double.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Exact
{
    private const double IntegerCount = 4294967296;

    /// <summary><see cref="Math.Ceiling(double)"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Ceiling<T>(T value)
        where T : struct, IDoubleVector<T> => -T.Floor(-value);

    /// <summary><see cref="Math.CopySign"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CopySign<T>(T size, T sign)
        where T : struct, IDoubleVector<T> => T.Abs(size) | (sign & T.Create(-0.0));

    /// <summary>−1, 0 or 1; 0 for NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sign<T>(T value)
        where T : struct, IDoubleVector<T> =>
        T.SelectIfLess(default, T.Abs(value), T.Create(1) | (value & T.Create(-0.0)), default);

    /// <summary><see cref="Math.Clamp(double, double, double)"/>, for bounds that are in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Clamp<T>(T value, T min, T max)
        where T : struct, IDoubleVector<T> => T.SelectIfLess(value, min, min, T.SelectIfLess(max, value, max, value));

    /// <summary>The remainder operator of doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Remainder<T>(T left, T right)
        where T : struct, IDoubleVector<T>
    {
        // A quotient that was rounded up to a whole number leaves a negative rest.
        T size = T.Abs(left), step = T.Abs(right), quotient = T.Floor(size / step);
        T rest = T.SubtractProduct(size, quotient, step);
        rest = T.SelectIfLess(rest, default, T.SubtractProduct(size, quotient - T.Create(1), step), rest);
        T ordinary = T.LessThan(quotient, T.Create(1e15)) & T.LessThan(step, T.Create(1e300));
        return ScalarLanes.Except(ordinary, left, right, CopySign(rest, left), &ScalarRemainder);
    }

    /// <summary>The cast to int, which saturates. Adding 0 turns −0 into 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ToInteger<T>(T value)
        where T : struct, IDoubleVector<T> =>
        (Clamp(T.Truncate(value), T.Create(int.MinValue), T.Create(int.MaxValue)) & T.Equal(value, value)) + T.Create(0);

    /// <summary>Brings a whole number below 2⁵³ into the range of int, as an overflow does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Wrap<T>(T whole)
        where T : struct, IDoubleVector<T>
    {
        // The branch keeps this rare work off the way from an index to its entry.
        if (T.AnyLess(T.Create(int.MaxValue), T.Abs(whole)))
        {
            T laps = T.Floor(T.MultiplyAdd(whole, T.Create(1 / IntegerCount), T.Create(0.5)));
            whole = T.SubtractProduct(whole, laps, T.Create(IntegerCount));
        }

        return whole + T.Create(0);
    }

    /// <summary>The product of two ints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Multiply<T>(T left, T right)
        where T : struct, IDoubleVector<T>
    {
        T product = T.MultiplyAdd(left, right, T.Create(0));
        return T.AnyLess(T.Create(int.MaxValue), T.Abs(product)) ? MultiplyInHalves(left, right) : product;
    }

    /// <summary>The quotient of two ints, of which the second is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Divide<T>(T left, T right)
        where T : struct, IDoubleVector<T> => Wrap(T.Truncate(left / right));

    /// <summary>The remainder of two ints, of which the second is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T IntegerRemainder<T>(T left, T right)
        where T : struct, IDoubleVector<T> => T.SubtractProduct(left, T.Truncate(left / right), right) + T.Create(0);

    /// <summary>The whole product can outgrow a double's digits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static T MultiplyInHalves<T>(T left, T right)
        where T : struct, IDoubleVector<T>
    {
        T half = T.Create(65536), high = T.Floor(left * T.Create(1.0 / 65536));
        return Wrap(T.MultiplyAdd(Wrap(high * right), half, T.SubtractProduct(left, high, half) * right));
    }

    private static double ScalarRemainder(double left, double right) => left % right;
}
