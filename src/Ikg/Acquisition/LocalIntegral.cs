using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Vectors;

namespace Ikg.Acquisition;

/// <summary>
/// Estimates IKG near one point from a few pool nodes, picked by their importance and their correlation with the point.
/// It belongs to one thread, and reuses its memory.
/// </summary>
internal sealed class LocalIntegral(ModelForm form, NodeImportance importance)
{
    private readonly AlignedBuffer _sizes = new();
    private readonly PointList _nodes = new(form.Dimension);

    public KnowledgeGradient Gradient { get; } = new(form.Dimension);

    /// <summary>Binds <see cref="Gradient"/> to at most <paramref name="count"/> nodes suited to points near x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Focus(Posterior posterior, NodePool pool, ReadOnlySpan<double> x, int count, double uniform)
    {
        Span<double> sizes = _sizes.Take(pool.PaddedCount);
        Correlate(posterior, pool, x, sizes);
        var job = new SizeJob(sizes, importance.Of(posterior.Alternative));
        IVectorJob.Dispatch(ref job);

        Span<int> picks = stackalloc int[count];
        Span<double> weights = stackalloc double[count];
        picks = picks[..SystematicSample.Draw(sizes, uniform, picks, weights)];
        _nodes.Resize(picks.Length);
        for (int j = 0; j < form.Dimension; j++)
        {
            Entrywise.Gather(pool.Points.Column(j), picks, _nodes.Column(j));
        }

        Gradient.Bind(posterior, _nodes);
        Entrywise.Gather(importance.GapsOf(posterior.Alternative), picks, Gradient.Gaps);
        Span<double> target = Gradient.Weights;
        Entrywise.Gather(importance.FactorsOf(posterior.Alternative), picks, target);
        for (int i = 0; i < picks.Length; i++)
        {
            target[i] *= weights[i] / pool.Points.Count;
        }
    }

    /// <summary>Each node's prior correlation with x, up to a common factor.</summary>
    private void Correlate(Posterior posterior, NodePool pool, ReadOnlySpan<double> x, Span<double> result)
    {
        form.Kernel.Evaluate(posterior.Parameters.Kernel, new PointBlock(x), pool.Points.PaddedBlock, result, result.Length);
        if (!form.Kernel.IsRadial)
        {
            TensorPrimitives.Multiply(result, pool.InversePriorDeviations(posterior.Alternative), result);
        }
    }

    /// <summary>
    /// Turns correlations into importance × correlation², mixed with a share of importance alone. That share keeps the
    /// estimate sound where the posterior links points that the prior does not.
    /// </summary>
    private readonly ref struct SizeJob(Span<double> sizes, ReadOnlySpan<double> importance) : IVectorJob
    {
        private const double GlobalShare = 0.1;
        private readonly Span<double> _sizes = sizes;
        private readonly ReadOnlySpan<double> _importance = importance[..sizes.Length];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, IDoubleVector<T>
        {
            ref double size = ref MemoryMarshal.GetReference(_sizes);
            ref double weight = ref MemoryMarshal.GetReference(_importance);
            T local = default, global = default;
            for (nint i = 0; i + T.Count <= _sizes.Length; i += T.Count)
            {
                T correlation = T.LoadUnsafe(in size, i);
                local = T.MultiplyAdd(correlation * correlation, T.LoadUnsafe(in weight, i), local);
                global += T.LoadUnsafe(in weight, i);
            }

            double share = GlobalShare * T.Sum(local) / T.Sum(global);
            T floor = T.Create(share > 0 ? share : 1);
            for (nint i = 0; i + T.Count <= _sizes.Length; i += T.Count)
            {
                T correlation = T.LoadUnsafe(in size, i);
                T.StoreUnsafe(T.MultiplyAdd(correlation, correlation, floor) * T.LoadUnsafe(in weight, i), ref size, i);
            }
        }
    }
}
