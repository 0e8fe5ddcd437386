using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Acquisition;

/// <summary>
/// log IKG and its gradient on one set of nodes that may be too large to hold k(V, nodes) for, so it works in chunks.
/// </summary>
internal sealed class FixedNodes
{
    private const int ChunkSize = 2048;

    /// <summary>The entries of k(V, nodes) kept between evaluations, 256 MB; the rest are computed each time.</summary>
    private const int MostKept = 32 << 20;

    private readonly ModelForm _form;
    private readonly int _count, _threads;
    private readonly Chunk[] _chunks;
    private readonly KnowledgeGradient[] _spares;
    private IndependentProcess _posterior = null!;

    public FixedNodes(ModelForm form, int count, int threads)
    {
        (_form, _count, _threads) = (form, count, threads);
        _chunks = [.. Enumerable.Range(0, count).Chunk(ChunkSize).Select(nodes => new Chunk(form.Dimension, nodes.Length))];
        _spares = [.. Enumerable.Range(0, threads).Select(_ => new KnowledgeGradient(form.Dimension))];
    }

    /// <summary>Draws new nodes from γ, and finds every alternative's Δ on them.</summary>
    public void Draw(IndependentProcess[] posteriors, ulong seed) =>
        ForEachChunk(posteriors.Sum(each => each.Count), (_, index) =>
    {
        Chunk chunk = _chunks[index];
        _form.Space.Draw(new SeededRandom(SeededRandom.Derive(seed, index)), chunk.Count, chunk.Nodes);
        PointBlock padded = chunk.Nodes.Padded();
        Span<double> means = chunk.Gaps.Take(posteriors.Length * padded.Count);
        for (int a = 0; a < posteriors.Length; a++)
        {
            posteriors[a].Means(padded, means.Slice(a * padded.Count, padded.Count));
        }

        Gaps.Compute(means, padded.Count, _form.Sign, means);
    });

    /// <summary>Turns to the alternative that <see cref="Evaluate"/> will be asked about.</summary>
    public void Select(IndependentProcess posterior)
    {
        _posterior = posterior;
        ForEachChunk(posterior.Count, (_, index) =>
        {
            Chunk chunk = _chunks[index];
            bool fits = (index + 1L) * ChunkSize * posterior.Count <= MostKept;
            chunk.Kept = fits ? Bind(chunk.Kept ?? new KnowledgeGradient(_form.Dimension), chunk) : null;
        });
    }

    /// <summary>Returns log IKG, or −∞ if a sample at <paramref name="x"/> would teach nothing, and sets its gradient.</summary>
    public double Evaluate(double[] x, Span<double> gradient)
    {
        ForEachChunk(_posterior.Count, (worker, index) =>
        {
            Chunk chunk = _chunks[index];
            chunk.LogShare = (chunk.Kept ?? Bind(_spares[worker], chunk)).Evaluate(x, chunk.Gradient);
        });

        gradient.Clear();
        double largest = _chunks.Max(chunk => chunk.LogShare);
        if (double.IsNegativeInfinity(largest))
        {
            return largest;
        }

        double total = largest + Math.Log(_chunks.Sum(chunk => Math.Exp(chunk.LogShare - largest)));
        foreach (Chunk chunk in _chunks)
        {
            TensorPrimitives.MultiplyAdd(chunk.Gradient, Math.Exp(chunk.LogShare - total), gradient, gradient);
        }

        return total;
    }

    private KnowledgeGradient Bind(KnowledgeGradient objective, Chunk chunk)
    {
        objective.Bind(_posterior, chunk.Nodes);
        chunk.Gaps.Span.Slice(_posterior.Alternative * AlignedBuffer.Pad(chunk.Count), chunk.Count).CopyTo(objective.Gaps);
        objective.Weights[..chunk.Count].Fill(1.0 / _count);
        return objective;
    }

    private void ForEachChunk(int locations, Action<int, int> body) =>
        Workers.For(_chunks.Length, Workers.Worthwhile(_threads, _count * (locations + 8.0)), body);

    private sealed class Chunk(int dimension, int count)
    {
        public int Count => count;

        public PointList Nodes { get; } = new(dimension);

        /// <summary>One padded row of Δ for each alternative.</summary>
        public AlignedBuffer Gaps { get; } = new();

        public KnowledgeGradient? Kept { get; set; }

        /// <summary>The logarithm of this chunk's part of the latest IKG.</summary>
        public double LogShare { get; set; }

        public double[] Gradient { get; } = new double[dimension];
    }
}
