using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Vectors;

namespace Ikg.Acquisition;

/// <summary>
/// Sets the factor on σ at each pool node, and divides the gaps by it. A stationary prior expects the same amplitude
/// everywhere, so plain IKG is drawn to where every mean is flat and they tie. The amplitude at a node is how far its mean
/// has moved from the prior, squared, over how far it was expected to.
/// </summary>
internal readonly ref struct LocalAmplitude(NodePool pool, int alternative, Span<double> factors, Span<double> gaps) : IVectorJob
{
    /// <summary>One sample seldom changes a choice that several together would, so one step's gain undervalues it.</summary>
    private const double Optimism = 1.5;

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
        T one = T.Create(1), steadying = T.Create(Steadying);
        for (nint i = 0; i + T.Count <= _factors.Length; i += T.Count)
        {
            T prior = T.LoadUnsafe(in priorVariance, i), unit = T.Select(T.LessThan(default, prior), one / prior, default);
            T moved = T.LoadUnsafe(in mean, i) - T.LoadUnsafe(in priorMean, i), left = T.LoadUnsafe(in variance, i) * unit;
            T amplitude = T.MultiplyAdd(moved * unit, moved, steadying) / (steadying + one - left);
            T share = T.Select(T.LessThan(left, T.Create(Unsettled)), left * T.Create(1 / Unsettled), one);
            T factor = T.Create(Optimism) * T.MultiplyAdd(amplitude - one, share, one);
            T.StoreUnsafe(factor, ref MemoryMarshal.GetReference(_factors), i);
            T.StoreUnsafe(T.LoadUnsafe(in gap, i) / factor, ref gap, i);
        }
    }
}
