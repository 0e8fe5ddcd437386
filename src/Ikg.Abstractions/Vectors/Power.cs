using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Ikg.Vectors;

/// <summary>Powers and roots for vectors.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class Power
{
    // The logarithm's error grows with the exponent; up to here it stays below a fifth of an ulp.
    private const double LargestExponent = 16;

    /// <summary>Raises each lane of <paramref name="value"/> to that lane of <paramref name="exponent"/>, within 2 ulp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Of<T>(T value, T exponent)
        where T : struct, IDoubleVector<T>
    {
        T log = Logarithm.Extended(value, out T logRest);
        T product = exponent * log;
        T productRest = T.MultiplyAdd(exponent, logRest, T.MultiplyAdd(exponent, log, -product));
        T power = T.Exp(product);
        power = T.MultiplyAdd(power, productRest, power);

        // Equal coordinates make a base of 0 common.
        T vanishes = T.Equal(value | T.Create(1), T.Create(1)) & T.Equal(value, default) & T.LessThan(default, exponent);
        T ordinary = Logarithm.IsOrdinary(value)
            & T.LessThanOrEqual(T.Abs(exponent), T.Create(LargestExponent)) & T.LessThan(T.Abs(product), T.Create(650));
        return ScalarLanes.Except(ordinary | vanishes, value, exponent, power & ~vanishes, &Math.Pow);
    }

    /// <summary>Raises every lane to one exponent. A whole one, n, up to 32 is multiplied out, within n ulp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T value, double exponent)
        where T : struct, IDoubleVector<T>
    {
        int whole = double.ConvertToIntegerNative<int>(exponent);
        if (whole != exponent || (uint)whole > 32)
        {
            return Of(value, T.Create(exponent));
        }

        T power = (whole & 1) == 0 ? T.Create(1) : value;
        while ((whole >>= 1) != 0)
        {
            value *= value;
            if ((whole & 1) != 0)
            {
                power *= value;
            }
        }

        return power;
    }

    /// <summary>2 to the power of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfTwo<T>(T exponent)
        where T : struct, IDoubleVector<T> => OfBase(exponent, 0.6931471805599453, 2.3190468138462996e-17, &double.Exp2);

    /// <summary>10 to the power of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfTen<T>(T exponent)
        where T : struct, IDoubleVector<T> => OfBase(exponent, 2.302585092994046, -2.1707562233822494e-16, &double.Exp10);

    /// <summary>The cube root of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Cbrt<T>(T value)
        where T : struct, IDoubleVector<T>
    {
        T size = T.Abs(value), third = T.Create(1.0 / 3), root = T.Exp(Logarithm.Extended(size, out _) * third);
        root = T.MultiplyAdd((size / (root * root)) - root, third, root);
        return ScalarLanes.Except(Logarithm.IsOrdinary(size), value, root | (value & T.Create(-0.0)), &Math.Cbrt);
    }

    /// <summary>√(x² + y²) of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Hypot<T>(T x, T y)
        where T : struct, IDoubleVector<T>
    {
        T squares = T.MultiplyAdd(x, x, y * y);
        return ScalarLanes.Except(Logarithm.IsOrdinary(squares * T.Create(1e-10)), x, y, T.Sqrt(squares), &double.Hypot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T OfBase<T>(T exponent, double log, double logRest, delegate*<double, double> scalar)
        where T : struct, IDoubleVector<T>
    {
        T product = exponent * T.Create(log), power = T.Exp(product);
        T rest = T.MultiplyAdd(exponent, T.Create(logRest), T.MultiplyAdd(exponent, T.Create(log), -product));
        return ScalarLanes.Beyond(280, exponent, T.MultiplyAdd(power, rest, power), scalar);
    }
}
