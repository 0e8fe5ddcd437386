using System.Runtime.CompilerServices;
using Ikg.Failures;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// Nodes that cover the density γ, with every alternative's posterior mean and variance kept current on them. A sample
/// then costs one pass over its own alternative, where fresh nodes would cost a pass over all of them for every candidate.
/// </summary>
internal sealed class NodePool(ModelForm form)
{
    private const int Chunk = 512, NodesInOneDimension = 384, MostNodes = 8192;
    private readonly AlignedBuffer _priorMeans = new(), _priorVariances = new(), _inverseDeviations = new();
    private readonly AlignedBuffer _means = new(), _variances = new(), _settledVariances = new(), _change = new();
    private bool _hasPending;

    public PointList Points { get; } = new(form.Dimension);

    /// <summary>The length of every per-node span: the number of nodes, with the last repeated to fill a vector.</summary>
    public int PaddedCount => AlignedBuffer.Pad(Points.Count);

    /// <summary>One row of <see cref="PaddedCount"/> means for each alternative.</summary>
    public ReadOnlySpan<double> Means => _means.Span[..(form.Alternatives * PaddedCount)];

    /// <summary>Laid out like the means: see <see cref="Availability.Contested"/>.</summary>
    public bool[] Contested { get; private set; } = [];

    private int Chunks => (PaddedCount + Chunk - 1) / Chunk;

    public ReadOnlySpan<double> MeansOf(int alternative) => Row(_means, alternative);

    public ReadOnlySpan<double> PriorMeans(int alternative) => Row(_priorMeans, alternative);

    public ReadOnlySpan<double> PriorVariances(int alternative) => Row(_priorVariances, alternative);

    /// <summary>1 / √k(x, x), or 0 where the kernel vanishes.</summary>
    public ReadOnlySpan<double> InversePriorDeviations(int alternative) => Row(_inverseDeviations, alternative);

    public ReadOnlySpan<double> Variances(int alternative) => Row(_variances, alternative);

    /// <summary>The variances given the results alone, without the pending samples.</summary>
    public ReadOnlySpan<double> SettledVariances(int alternative) =>
        Row(_hasPending ? _settledVariances : _variances, alternative);

    /// <summary>Draws new nodes, so that the search cannot keep fitting itself to one set.</summary>
    public void Redraw(Random random, Posterior[] posteriors, Availability availability, int threads)
    {
        int wanted = (int)Math.Min(MostNodes, NodesInOneDimension * Math.Pow(form.Dimension, 1.5));
        form.Space.Cover(random, AlignedBuffer.Pad(wanted), Points);
        Points.Padded();
        Contested = availability.Contested(Points.Block, PaddedCount);
        _hasPending = false;
        Array.ForEach(
            [_means, _variances, _priorMeans, _priorVariances, _inverseDeviations], rows =>
                rows.Take(form.Alternatives * PaddedCount));
        _change.Take(PaddedCount);
        double work = (double)PaddedCount * posteriors.Sum(posterior => posterior.Count);
        Workers.For(posteriors.Length * Chunks, Workers.Worthwhile(threads, work), (_, item) =>
        {
            (int alternative, int chunk) = Math.DivRem(item, Chunks);
            FillChunk(posteriors[alternative], chunk * Chunk);
        });
    }

    public void Apply(Posterior posterior, PosteriorUpdate update, int threads) => Workers.For(
        Chunks,
        Workers.Worthwhile(threads, (double)PaddedCount * posterior.Count),
        (_, chunk) => ApplyToChunk(posterior, update, chunk * Chunk));

    /// <summary>Remembers the variances before pending samples shrink them.</summary>
    public void SaveVariances()
    {
        _variances.Span[..Means.Length].CopyTo(_settledVariances.Take(Means.Length));
        _hasPending = true;
    }

    public void RestoreVariances()
    {
        _settledVariances.Take(Means.Length).CopyTo(_variances.Span);
        _hasPending = false;
    }

    private Span<double> Row(AlignedBuffer rows, int alternative) => rows.Span.Slice(alternative * PaddedCount, PaddedCount);

    private PointBlock Nodes(int first) => Points.PaddedBlock.Slice(first, Math.Min(Chunk, PaddedCount - first));

    private void FillChunk(Posterior posterior, int first)
    {
        PointBlock nodes = Nodes(first);
        Span<double> Part(AlignedBuffer rows, int count) => Row(rows, posterior.Alternative).Slice(first, count);
        Span<double> priorVariances = Part(_priorVariances, nodes.Count);
        posterior.Predict(nodes, Part(_means, nodes.Count), Part(_variances, nodes.Count));
        posterior.PriorMeans(nodes, Part(_priorMeans, nodes.Count));
        form.Kernel.EvaluateDiagonal(posterior.Parameters.Kernel, nodes, priorVariances);
        Span<double> inverses = Part(_inverseDeviations, nodes.Count);
        for (int i = 0; i < inverses.Length; i++)
        {
            inverses[i] = priorVariances[i] > 0 ? 1 / Math.Sqrt(priorVariances[i]) : 0;
        }

        Dense.Scale(priorVariances, posterior.Parameters.Variance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyToChunk(Posterior posterior, PosteriorUpdate update, int first)
    {
        PointBlock nodes = Nodes(first);
        Span<double> change = _change.Span.Slice(first, nodes.Count);
        Span<double> means = Row(_means, posterior.Alternative)[first..];
        Span<double> variances = Row(_variances, posterior.Alternative)[first..];
        change.Clear();
        form.Kernel.AddWeightedRows(
            posterior.Parameters.Kernel, posterior.Locations.Block, update.Direction.Span[..posterior.Count], nodes, change);
        for (int i = 0; i < change.Length; i++)
        {
            means[i] += update.MeanGain * change[i];
            variances[i] = double.MaxNative(0, variances[i] - (update.VarianceLoss * change[i] * change[i]));
        }
    }
}
