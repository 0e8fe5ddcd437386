using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Vectors;

namespace Ikg.Acquisition;

/// <summary>
/// Turns h(Δ, σ) at each pool node into h(Δ, s √m σ) / m, by setting a weight and narrowing the gap. One noisy sample seldom
/// changes a choice that m together would, so m grows with the noise over the variance there.
/// </summary>
/// <remarks>
/// s is the local amplitude: how far the mean has moved from the prior, squared, over how far it was expected to. A stationary
/// prior expects the same everywhere, so without it samples are drawn to where every mean is flat and they tie.
/// </remarks>
internal readonly ref struct LookAhead(NodePool pool, int alternative, double noise, Span<double> factors, Span<double> gaps)
    : IVectorJob
{
    private const double FewestSamples = 2;

    /// <summary>The share of the variance at a node that the m samples reveal, where noise is large.</summary>
    private const double Revealed = 0.25;

    /// <summary>The share of the prior variance that is added to both sides of an amplitude's ratio, to steady it.</summary>
    private const double Steadying = 0.3;

    /// <summary>The amplitude counts in full while this share of the prior variance is left, and then fades.</summary>
    private const double Unsettled = 1.0 / 3;

    private readonly Span<double> _factors = factors, _gaps = gaps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, IDoubleVector<T>
    {
        ref double mean = ref MemoryMarshal.GetReference(pool.MeansOf(alternative));
        ref double variance = ref MemoryMarshal.GetReference(pool.SettledVariances(alternative));
        ref double priorMean = ref MemoryMarshal.GetReference(pool.PriorMeans(alternative));
        ref double priorVariance = ref MemoryMarshal.GetReference(pool.PriorVariances(alternative));
        ref double gap = ref MemoryMarshal.GetReference(_gaps);
        T one = T.Create(1), steadying = T.Create(Steadying), leastVariance = T.Create((1e-6 * noise) + 1e-300);
        for (nint i = 0; i + T.Count <= _factors.Length; i += T.Count)
        {
            T prior = T.LoadUnsafe(in priorVariance, i), unit = T.Select(T.LessThan(default, prior), one / prior, default);
            T moved = T.LoadUnsafe(in mean, i) - T.LoadUnsafe(in priorMean, i), left = T.LoadUnsafe(in variance, i) * unit;
            T amplitude = T.MultiplyAdd(moved * unit, moved, steadying) / (steadying + one - left);
            T share = T.Select(T.LessThan(left, T.Create(Unsettled)), left * T.Create(1 / Unsettled), one);
            T samples = T.Create(FewestSamples) + (T.Create(Revealed * noise) / (T.LoadUnsafe(in variance, i) + leastVariance));
            T factor = T.Sqrt(samples) * T.MultiplyAdd(amplitude - one, share, one);
            T.StoreUnsafe(factor / samples, ref MemoryMarshal.GetReference(_factors), i);
            T.StoreUnsafe(T.LoadUnsafe(in gap, i) / factor, ref gap, i);
        }
    }
}
