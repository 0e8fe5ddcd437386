using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Ikg.Vectors;

/// <summary>Hands the rare lanes that a vector function cannot take to the scalar one.</summary>
internal static unsafe class ScalarLanes
{
    /// <summary>Whether a multiplication and an addition round once. Exact reductions of an argument rest on it.</summary>
    public static bool HasFusedArithmetic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Fma.IsSupported || AdvSimd.Arm64.IsSupported;
    }

    /// <summary>Mends the lanes whose argument is larger in size than the limit, or all without fused arithmetic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Beyond<T>(double limit, T argument, T result, delegate*<double, double> function)
        where T : struct, IDoubleVector<T> => !HasFusedArithmetic || T.AnyLess(T.Create(limit), T.Abs(argument))
            ? Mend(~T.LessThan(T.Create(limit), T.Abs(argument)), argument, result, function)
            : result;

    /// <summary>Mends the lanes that are not in the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Except<T>(T ordinary, T argument, T result, delegate*<double, double> function)
        where T : struct, IDoubleVector<T> => !HasFusedArithmetic || T.Any(~ordinary)
            ? Mend(ordinary, argument, result, function)
            : result;

    /// <summary>The same for a function of two arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Except<T>(T ordinary, T left, T right, T result, delegate*<double, double, double> function)
        where T : struct, IDoubleVector<T> => !HasFusedArithmetic || T.Any(~ordinary)
            ? Mend(ordinary, left, right, result, function)
            : result;

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static T Mend<T>(T ordinary, T argument, T result, delegate*<double, double> function)
        where T : struct, IDoubleVector<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (!HasFusedArithmetic || !Lanes.IsSet(ordinary, lane))
            {
                Lanes.At(ref result, lane) = function(Lanes.At(ref argument, lane));
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static T Mend<T>(T ordinary, T left, T right, T result, delegate*<double, double, double> function)
        where T : struct, IDoubleVector<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (!HasFusedArithmetic || !Lanes.IsSet(ordinary, lane))
            {
                Lanes.At(ref result, lane) = function(Lanes.At(ref left, lane), Lanes.At(ref right, lane));
            }
        }

        return result;
    }
}
