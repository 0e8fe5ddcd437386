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
        T log = Logarithm.Extended(value, out T logRest);
        T product = exponent * log;
        T productRest = T.MultiplyAdd(exponent, logRest, T.MultiplyAdd(exponent, log, -product));
        T power = T.Exp(product);
        power = T.MultiplyAdd(power, productRest, power);

        T ordinary = Logarithm.IsOrdinary(value)
            & T.LessThanOrEqual(T.Abs(exponent), T.Create(LargestExponent)) & T.LessThan(T.Abs(product), T.Create(650));
        T special = Fma.IsSupported || AdvSimd.Arm64.IsSupported ? ~ordinary : ~default(T);
        return T.Any(special) ? WithScalarLanes(power, special, value, exponent) : power;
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
