using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Numerics;
using Ikg.Vectors;

namespace Ikg.Acquisition;

/// <summary>
/// Sums of h = |σ| L(u), where u = |Δ| / |σ| and L(u) = φ(u) − u Φ(−u). Each h is scaled by exp(u²/2) at the smallest u,
/// so the sum's logarithm stays accurate long after the sum itself has underflowed.
/// </summary>
internal static class NormalLoss
{
    /// <summary>Where u is cut off, as when σ is 0. The polynomials below do not overflow up to here.</summary>
    private const double LargestU = 1e15;

    /// <summary>Sums weights × h over nodes. Every span has the same padded length.</summary>
    /// <param name="covariances">σ at each node, before it is multiplied by <paramref name="scale"/>.</param>
    /// <param name="scale">A positive factor.</param>
    /// <param name="gaps">Δ at each node.</param>
    /// <param name="weights">Each node's weight.</param>
    /// <param name="terms">Receives each node's part of <c>Sum</c>.</param>
    /// <param name="slopes">Receives the derivative of <c>Sum</c> in each σ.</param>
    /// <returns>The true sum is <c>Sum</c> × exp(<c>LogScale</c>).</returns>
    public static (double Sum, double LogScale) Integrate(
        ReadOnlySpan<double> covariances,
        double scale,
        ReadOnlySpan<double> gaps,
        ReadOnlySpan<double> weights,
        Span<double> terms,
        Span<double> slopes)
    {
        int count = covariances.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(count, AlignedBuffer.Pad(count));
        var job = new Job(covariances, scale, gaps[..count], weights[..count], terms[..count], slopes[..count]);
        IVectorJob.Dispatch(ref job);
        return (job.Sum, job.LogScale);
    }

    /// <summary>
    /// L(u) / φ(u), as a rational function fitted by least squares in 60-digit arithmetic. Its relative error is below 1e-15
    /// for every u ≥ 0, and its coefficients are positive, so nothing cancels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LossRatio<T>(T u)
        where T : struct, IDoubleVector<T>
    {
        T top = Horner(T.Create(1.5242187270303035e-06), u, 4.0308065987367644e-05, 0.0005371817322493502, 0.004629212625956201);
        top = Horner(top, u, 0.028136311218625944, 0.12454142493402667, 0.40153776903281363);
        top = Horner(top, u, 0.9136310747252389, 1.3457109580716098, 1);
        T bottom = T.MultiplyAdd(T.Create(1.5242187270303035e-06), u, T.Create(4.030806598736526e-05));
        bottom = T.MultiplyAdd(bottom, u, T.Create(0.0005417543884317438));
        bottom = Horner(bottom, u, 0.004750136823673152, 0.029738711126184682, 0.13818721311050003);
        bottom = Horner(bottom, u, 0.4827876779477319, 1.2611717456017002, 2.4034614203461095);
        return top / Horner(bottom, u, 3.171025970009104, 2.5990250953871787, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Horner<T>(T sum, T u, double first, double second, double third)
        where T : struct, IDoubleVector<T> =>
        T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(sum, u, T.Create(first)), u, T.Create(second)), u, T.Create(third));

    private ref struct Job(
        ReadOnlySpan<double> covariances,
        double scale,
        ReadOnlySpan<double> gaps,
        ReadOnlySpan<double> weights,
        Span<double> terms,
        Span<double> slopes) : IVectorJob
    {
        private readonly ReadOnlySpan<double> _covariances = covariances, _gaps = gaps, _weights = weights;
        private readonly Span<double> _terms = terms, _slopes = slopes;

        public double Sum { get; private set; }

        public double LogScale { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double covariance = ref MemoryMarshal.GetReference(_covariances);
            ref double gap = ref MemoryMarshal.GetReference(_gaps);
            ref double weight = ref MemoryMarshal.GetReference(_weights);
            ref double term = ref MemoryMarshal.GetReference(_terms);
            ref double slope = ref MemoryMarshal.GetReference(_slopes);
            nint count = _covariances.Length;
            T factor = T.Create(scale), largest = T.Create(LargestU), smallest = largest;
            for (nint i = 0; i < count; i += T.Count)
            {
                // 0 / 0 fails the comparison too, so σ = 0 always gives h = 0.
                T u = T.Abs(T.LoadUnsafe(in gap, i) / (factor * T.LoadUnsafe(in covariance, i)));
                u = T.Select(T.LessThan(u, largest), u, largest);
                smallest = T.Select(T.LessThan(u, smallest), u, smallest);
                T.StoreUnsafe(u, ref term, i);
            }

            double least = Least(smallest);
            T shift = T.Create(least), sum = default;
            for (nint i = 0; i < count; i += T.Count)
            {
                // Terms below e⁻⁴⁰⁰ of the largest are dropped before they can become slow denormals.
                T u = T.LoadUnsafe(in term, i), sigma = factor * T.LoadUnsafe(in covariance, i);
                T exponent = T.Create(0.5) * (shift - u) * (shift + u), counts = T.LessThan(T.Create(-400), exponent);
                T density = T.Select(counts, T.LoadUnsafe(in weight, i) * T.Exp(T.Select(counts, exponent, default)), default);
                T value = density * T.Abs(sigma) * LossRatio(u);
                sum += value;
                T.StoreUnsafe(value, ref term, i);
                T.StoreUnsafe(T.Select(T.LessThan(sigma, default), -density, density), ref slope, i);
            }

            (Sum, LogScale) = (T.Sum(sum), (-0.5 * least * least) - MathNet.Numerics.Constants.LogSqrt2Pi);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static double Least<T>(T values)
            where T : struct, IDoubleVector<T>
        {
            double least = LargestU;
            for (int lane = 0; lane < T.Count; lane++)
            {
                least = double.MinNative(least, Unsafe.Add(ref Unsafe.As<T, double>(ref values), lane));
            }

            return least;
        }
    }
}
