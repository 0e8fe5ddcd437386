using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Vectors;

namespace Ikg.Acquisition;

/// <summary>
/// For each alternative and pool node, the weight and gap of <see cref="LookAhead"/>, and roughly the most that one
/// sample could gain there: where h lives.
/// </summary>
/// <param name="form">The problem's model.</param>
/// <param name="adjusted">Whether σ is adjusted as docs/method.md describes. If not, every factor is 1.</param>
internal sealed class NodeImportance(ModelForm form, bool adjusted = true)
{
    private readonly AlignedBuffer _gaps = new(), _importance = new(), _factors = new();
    private readonly double[] _centre = form.Space.Centre();
    private NodePool _pool = null!;

    /// <summary>Δ over the factor. This and the other rows are valid after <see cref="Weigh"/>.</summary>
    public ReadOnlySpan<double> GapsOf(int alternative) => Row(_gaps, alternative);

    public ReadOnlySpan<double> FactorsOf(int alternative) => Row(_factors, alternative);

    /// <summary>Relative values, padded with zeros.</summary>
    public ReadOnlySpan<double> Of(int alternative) => Row(_importance, alternative);

    public void Start(NodePool pool)
    {
        _pool = pool;
        _importance.Take(pool.Means.Length);
        _factors.Take(pool.Means.Length);
        Gaps.Compute(pool.Means, pool.PaddedCount, form.Sign, _gaps.Take(pool.Means.Length), pool.Contested);
    }

    /// <summary>Computes one alternative's rows, once; different alternatives may be weighed at the same time.</summary>
    public void Weigh(Posterior posterior)
    {
        int alternative = posterior.Alternative;
        using var scratch = new Scratch(2 * _pool.PaddedCount);
        Span<double> reach = scratch.Span[.._pool.PaddedCount], factors = Row(_factors, alternative);
        double noise = form.Noise.At(posterior.Parameters, alternative, _centre);
        if (adjusted)
        {
            var adjust = new LookAhead(_pool, alternative, noise, factors, Row(_gaps, alternative));
            IVectorJob.Dispatch(ref adjust);
        }
        else
        {
            factors.Fill(1);
        }

        factors[_pool.Points.Count..].Clear();
        Gaps.Mask(factors, _pool.Contested, alternative * _pool.PaddedCount);
        var job = new ReachJob(_pool.Variances(alternative), noise, reach);
        IVectorJob.Dispatch(ref job);
        NormalLoss.Integrate(reach, 1, GapsOf(alternative), factors, Row(_importance, alternative), scratch.Span[reach.Length..]);
    }

    private Span<double> Row(AlignedBuffer rows, int alternative) =>
        rows.Span.Slice(alternative * _pool.PaddedCount, _pool.PaddedCount);

    /// <summary>
    /// The geometric mean of two values of σ at a node: from a noisy sample on the node, and from perfect information. A
    /// sample elsewhere can do better than the first, never than the second.
    /// </summary>
    private readonly ref struct ReachJob(ReadOnlySpan<double> variances, double noise, Span<double> reach) : IVectorJob
    {
        private readonly ReadOnlySpan<double> _variances = variances[..reach.Length];
        private readonly Span<double> _reach = reach;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double reach = ref MemoryMarshal.GetReference(_reach);
            T added = T.Create(Math.Max(noise, double.Epsilon));
            for (nint i = 0; i + T.Count <= _reach.Length; i += T.Count)
            {
                T variance = T.LoadUnsafe(in MemoryMarshal.GetReference(_variances), i);
                T.StoreUnsafe(T.Sqrt(variance * T.Sqrt(variance / (variance + added))), ref reach, i);
            }
        }
    }
}
