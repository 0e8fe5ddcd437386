using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ikg.Vectors;

/// <summary>
/// eˣ within 2 ulp, with no branch or call, so that it inlines into a kernel's loop; the runtime's own does not.
/// The polynomials are Taylor series shortened by Chebyshev economisation.
/// </summary>
internal static class Exponential
{
    /// <summary>The leading bits of ln 2: its product with a binary exponent is exact.</summary>
    public const double Ln2High = 6.93147180369123816490e-01;

    /// <summary>The rest of ln 2.</summary>
    public const double Ln2Low = 1.90821492927058770002e-10;

    private const double Log2E = 1.4426950408889634;

    // Past these the result is 0 or infinity.
    private const double Lowest = -746;
    private const double Highest = 710;

    // Adding one of these rounds to a whole number, or to a sixteenth, and leaves the count in the lowest bits.
    private const double ToWhole = 1.5 * (1L << 52);
    private const double ToSixteenth = ToWhole / 16;

    /// <summary>eˣ = 2ⁿ eʳ with n a multiple of 1/16, whose fraction is looked up in two registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Of(Vector512<double> x)
    {
        if (!Avx512DQ.IsSupported)
        {
            return Vector512.Exp(x);
        }

        var shifted = Avx512F.FusedMultiplyAdd(x, Vector512.Create(Log2E), Vector512.Create(ToSixteenth));
        var n = shifted - Vector512.Create(ToSixteenth);
        var r = Avx512F.FusedMultiplyAdd(n, Vector512.Create(-Ln2High), x);

        // Only a huge, infinite or NaN x puts r beyond ±1; this keeps it finite, and n alone then decides the result.
        const byte SmallerInSize = 0b0010;
        r = Avx512DQ.Range(Avx512F.FusedMultiplyAdd(n, Vector512.Create(-Ln2Low), r), Vector512<double>.One, SmallerInSize);
        var power = Avx512F.PermuteVar8x64x2(
            Vector512.Create(
                1.0, 1.0442737824274138, 1.0905077326652577, 1.1387886347566916,
                1.189207115002721, 1.241857812073484, 1.2968395546510096, 1.3542555469368927),
            shifted.AsInt64(),
            Vector512.Create(
                1.4142135623730951, 1.4768261459394993, 1.5422108254079407, 1.6104903319492543,
                1.681792830507429, 1.7562521603732995, 1.8340080864093424, 1.9152065613971474));
        var p = Avx512F.FusedMultiplyAdd(r, Vector512.Create(0.0013889092704882904), Vector512.Create(0.008333473092997963));
        p = Avx512F.FusedMultiplyAdd(p, r, Vector512.Create(0.04166666666188117));
        p = Avx512F.FusedMultiplyAdd(p, r, Vector512.Create(0.1666666666420555));
        p = Avx512F.FusedMultiplyAdd(p, r, Vector512.Create(0.5000000000000003));
        p = Avx512F.FusedMultiplyAdd(p, r, Vector512.Create(1.0000000000000007));
        return Avx512F.Scale(Avx512F.FusedMultiplyAdd(p, power * r, power), n);
    }

    /// <summary>eˣ = 2ⁿ eʳ with n whole. The power is applied in two halves, which reaches the subnormal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Of(Vector256<double> x)
    {
        if (!Fma.IsSupported)
        {
            return Vector256.Exp(x);
        }

        // These instructions return their second operand when it is NaN.
        x = Avx.Min(Vector256.Create(Highest), Avx.Max(Vector256.Create(Lowest), x));
        var shifted = Fma.MultiplyAdd(x, Vector256.Create(Log2E), Vector256.Create(ToWhole + 2046));
        var n = shifted - Vector256.Create(ToWhole + 2046);
        var r = Fma.MultiplyAdd(n, Vector256.Create(-Ln2High), x);
        r = Fma.MultiplyAdd(n, Vector256.Create(-Ln2Low), r);

        // Even and odd terms are two chains, half as long as one.
        var square = r * r;
        var even = Fma.MultiplyAdd(square, Vector256.Create(2.7620086491464514e-07), Vector256.Create(2.4801521299750923e-05));
        var odd = Fma.MultiplyAdd(square, Vector256.Create(2.5105215165649368e-08), Vector256.Create(2.75572554044176e-06));
        even = Fma.MultiplyAdd(even, square, Vector256.Create(0.001388888891721154));
        odd = Fma.MultiplyAdd(odd, square, Vector256.Create(0.00019841269874817515));
        even = Fma.MultiplyAdd(even, square, Vector256.Create(0.04166666666662413));
        odd = Fma.MultiplyAdd(odd, square, Vector256.Create(0.008333333333326136));
        even = Fma.MultiplyAdd(even, square, Vector256.Create(0.5000000000000001));
        odd = Fma.MultiplyAdd(odd, square, Vector256.Create(0.1666666666666667));
        var p = Fma.MultiplyAdd(Fma.MultiplyAdd(odd, r, even), square, r) + Vector256<double>.One;

        // The lowest bits hold n plus twice the exponent's bias.
        var half = shifted.AsInt64() >>> 1;
        return p * (half << 52).AsDouble() * ((shifted.AsInt64() - half) << 52).AsDouble();
    }
}
