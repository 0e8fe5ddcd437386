using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Ikg.Vectors;

/// <summary>Arcsines and their kin for vectors, within 4 ulp. The polynomials are Chebyshev fits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static unsafe class InverseTrigonometry
{
    private const double TanEighthPi = 0.41421356237309503;

    /// <summary>The arcsine of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Asin<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        T size = T.Abs(x), arc = Arc(size);
        T angle = T.SelectIfLess(size, T.Create(0.5), arc, T.MultiplyAdd(arc, T.Create(-2), T.Create(Math.PI / 2)));
        return angle | (x & T.Create(-0.0));
    }

    /// <summary>The arccosine of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Acos<T>(T x)
        where T : struct, IDoubleVector<T>
    {
        T size = T.Abs(x), arc = Arc(size) | (x & T.Create(-0.0));
        T nearEnds = T.MultiplyAdd(arc, T.Create(2), T.SelectIfLess(x, default, T.Create(Math.PI), default));
        return T.SelectIfLess(size, T.Create(0.5), T.Create(Math.PI / 2) - arc, nearEnds);
    }

    /// <summary>The arctangent of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Atan<T>(T x)
        where T : struct, IDoubleVector<T> => FirstQuadrant(T.Abs(x), T.Create(1)) | (x & T.Create(-0.0));

    /// <summary>The angle of each lane's point (x, y).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Atan2<T>(T y, T x)
        where T : struct, IDoubleVector<T>
    {
        T rise = T.Abs(y), run = T.Abs(x), size = rise + run, angle = FirstQuadrant(rise, run);
        angle = T.SelectIfLess(x, default, T.Create(Math.PI) - angle, angle) | (y & T.Create(-0.0));
        T ordinary = T.LessThan(T.Create(1e-290), size) & T.LessThan(size, T.Create(1e300));
        return ScalarLanes.Except(ordinary, y, x, angle, &Math.Atan2);
    }

    /// <summary>asin(size) below a half, and else asin √((1 − size) / 2), which is half of acos(size).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Arc<T>(T size)
        where T : struct, IDoubleVector<T>
    {
        T half = T.Create(0.5), far = T.SubtractProduct(half, size, half);
        T square = T.SelectIfLess(size, half, size * size, far), sine = T.SelectIfLess(size, half, size, T.Sqrt(far));
        T fourth = square * square;
        T even = T.MultiplyAdd(fourth, T.Create(-0.010749050339697808), T.Create(0.0078029494773533175));
        even = T.MultiplyAdd(even, fourth, T.Create(0.013929652902326633));
        even = T.MultiplyAdd(even, fourth, T.Create(0.02237204763174451));
        even = T.MultiplyAdd(even, fourth, T.Create(0.044642857103423646));
        even = T.MultiplyAdd(even, fourth, T.Create(0.1666666666666665));
        T odd = T.MultiplyAdd(fourth, T.Create(0.028169218060881414), T.Create(0.01603551434914882));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.011875494382636922));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.017355259955786323));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.03038194736709848));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.07500000000020764));
        return T.MultiplyAdd(T.MultiplyAdd(odd, square, even) * square, sine, sine);
    }

    /// <summary>One division turns the angle to within π/8 of 0, π/4 or π/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FirstQuadrant<T>(T rise, T run)
        where T : struct, IDoubleVector<T>
    {
        T low = run * T.Create(TanEighthPi), high = run * T.Create(1 / TanEighthPi);
        T top = T.SelectIfLess(rise, low, rise, T.SelectIfLess(rise, high, rise - run, -run));
        T bottom = T.SelectIfLess(rise, low, run, T.SelectIfLess(rise, high, rise + run, rise));
        T start = T.SelectIfLess(rise, low, default, T.SelectIfLess(rise, high, T.Create(Math.PI / 4), T.Create(Math.PI / 2)));
        T tangent = top / bottom, square = tangent * tangent;
        T fourth = square * square;
        T even = T.MultiplyAdd(fourth, T.Create(-0.03456535729190067), T.Create(-0.052304098866177415));
        even = T.MultiplyAdd(even, fourth, T.Create(-0.06666424361404927));
        even = T.MultiplyAdd(even, fourth, T.Create(-0.0909090875249078));
        even = T.MultiplyAdd(even, fourth, T.Create(-0.1428571428565962));
        even = T.MultiplyAdd(even, fourth, T.Create(-0.3333333333333333));
        T odd = T.MultiplyAdd(fourth, T.Create(0.016279990057820565), T.Create(0.045513908032899016));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.05878922970309668));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.07692296345833015));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.11111111105135144));
        odd = T.MultiplyAdd(odd, fourth, T.Create(0.19999999999999804));
        return start + T.MultiplyAdd(T.MultiplyAdd(odd, square, even) * square, tangent, tangent);
    }
}
