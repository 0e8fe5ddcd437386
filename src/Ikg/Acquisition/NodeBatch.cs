using System.Runtime.CompilerServices;
using Ikg.Failures;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Acquisition;

/// <summary>
/// Equally weighted nodes, ready to give any alternative's IKG. It belongs to one thread, and reuses its memory.
/// </summary>
internal sealed class NodeBatch(ModelForm form)
{
    private readonly Availability _allowed = new(form);
    private readonly KnowledgeGradient[] _gradients =
        [.. Enumerable.Range(0, form.Alternatives).Select(_ => new KnowledgeGradient(form.Dimension))];

    private readonly AlignedBuffer _means = new();
    private readonly SeededRandom _random = new(0);

    public PointList Nodes { get; } = new(form.Dimension);

    public KnowledgeGradient this[int alternative] => _gradients[alternative];

    /// <summary>Draws <paramref name="count"/> nodes from γ and prepares them.</summary>
    public void Draw(IndependentProcess[] posteriors, ulong seed, int count)
    {
        _random.Restart(seed);
        form.Space.Draw(_random, count, Nodes);
        Prepare(posteriors);
    }

    /// <summary>Prepares the current <see cref="Nodes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(IndependentProcess[] posteriors)
    {
        int count = Nodes.Count, width = AlignedBuffer.Pad(count);
        Span<double> means = _means.Take(posteriors.Length * width);
        for (int a = 0; a < posteriors.Length; a++)
        {
            _gradients[a].Bind(posteriors[a], Nodes);
            _gradients[a].Means(means[(a * width)..]);
        }

        bool[] contested = _allowed.Contested(Nodes.Block, width);
        Gaps.Compute(means, width, form.Sign, means, contested);
        for (int a = 0; a < posteriors.Length; a++)
        {
            means.Slice(a * width, count).CopyTo(_gradients[a].Gaps);
            _gradients[a].Weights[..count].Fill(1.0 / count);
            Gaps.Mask(_gradients[a].Weights[..count], contested, a * width);
        }
    }
}
