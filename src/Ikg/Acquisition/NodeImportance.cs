using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Vectors;

namespace Ikg.Acquisition;

/// <summary>For each alternative and pool node, roughly the most that one sample could gain there: where h lives.</summary>
internal sealed class NodeImportance(ModelForm form)
{
    private readonly AlignedBuffer _gaps = new(), _importance = new(), _weights = new();
    private readonly double[] _centre = form.Space.Centre();
    private NodePool _pool = null!;

    public ReadOnlySpan<double> GapsOf(int alternative) => Row(_gaps, alternative);

    /// <summary>Relative values, padded with zeros. Valid after <see cref="Weigh"/>.</summary>
    public ReadOnlySpan<double> Of(int alternative) => Row(_importance, alternative);

    public void Start(NodePool pool)
    {
        _pool = pool;
        _importance.Take(pool.Means.Length);
        Gaps.Compute(pool.Means, pool.PaddedCount, form.Sign, _gaps.Take(pool.Means.Length));
        _weights.Take(pool.PaddedCount)[pool.Points.Count..].Clear();
        _weights.Span[..pool.Points.Count].Fill(1);
    }

    /// <summary>Computes one alternative's row; different alternatives may be weighed at once.</summary>
    public void Weigh(Posterior posterior)
    {
        int alternative = posterior.Alternative;
        using var scratch = new Scratch(2 * _pool.PaddedCount);
        Span<double> reach = scratch.Span[.._pool.PaddedCount];
        var job = new ReachJob(_pool.Variances(alternative), form.Noise.At(posterior.Parameters, alternative, _centre), reach);
        IVectorJob.Dispatch(ref job);
        NormalLoss.Integrate(reach, 1, GapsOf(alternative), _weights.Span, Row(_importance, alternative), scratch.Span[reach.Length..]);
    }

    private Span<double> Row(AlignedBuffer rows, int alternative) => rows.Span.Slice(alternative * _pool.PaddedCount, _pool.PaddedCount);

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
            T added = T.Create(Math.Max(noise, double.Epsilon));
            for (nint i = 0; i + T.Count <= _reach.Length; i += T.Count)
            {
                T variance = T.LoadUnsafe(in MemoryMarshal.GetReference(_variances), i);
                T.StoreUnsafe(T.Sqrt(variance * T.Sqrt(variance / (variance + added))), ref MemoryMarshal.GetReference(_reach), i);
            }
        }
    }
}
