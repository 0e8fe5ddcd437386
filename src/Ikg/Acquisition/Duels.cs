using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Acquisition;

/// <summary>
/// A weighted sample of the close contests between a node's leader and one rival. A sample is worth the variance that it takes
/// from each duel's gap, times the duel's weight: the slope of the knowledge gradient h(Δ, σ) in σ².
/// </summary>
internal sealed class Duels(ModelForm form)
{
    /// <summary>The slope is taken where σ² is this share of the gap's variance, which later samples will reveal.</summary>
    public const double Horizon = 0.5;

    private const int Most = 96;

    private readonly List<(int Node, int Leader, int Rival, double LogWeight)> _all = [];
    private readonly AlignedBuffer _sizes = new(), _solved = new();
    private readonly double[] _roots = new double[Most];
    private readonly SiteList _leaders = new(form.Dimension), _rivals = new(form.Dimension);
    private JointPosterior _posterior = null!;

    public int Count => _leaders.Count;

    /// <summary>Each duel's node and leader.</summary>
    public SiteList Leaders => _leaders;

    public ReadOnlySpan<int> Rivals => _rivals.Block.Alternatives;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(JointModel model, double uniform)
    {
        _posterior = model.Posterior;
        Span<double> sizes = Weigh(model.Pool.Nodes, out double logScale);
        Span<int> picks = stackalloc int[Most];
        picks = picks[..SystematicSample.Draw(sizes, uniform, picks, _roots)];
        int readings = _posterior.Count;
        Span<double> solved = _solved.Take(AlignedBuffer.Pad(Most) * readings);
        solved[(picks.Length * readings)..].Clear();
        _leaders.Truncate(0);
        _rivals.Truncate(0);
        for (int d = 0; d < picks.Length; d++)
        {
            (int index, int leader, int rival, double logWeight) = _all[picks[d]];
            Node node = model.Pool.Nodes[index];
            _roots[d] = Math.Sqrt(_roots[d] * Math.Exp(logWeight - logScale));
            _leaders.Add(node.Contenders[leader], node.X);
            _rivals.Add(node.Contenders[rival], node.X);
            TensorPrimitives.Subtract(
                model.Pool.Column(index, leader)[..readings],
                model.Pool.Column(index, rival)[..readings],
                solved[(d * readings)..]);
        }
    }

    /// <summary>
    /// Fills a square tile with Σ weight × c cᵀ, up to a factor that one draw shares. For each duel, c is the posterior
    /// covariance of its gap with the results at the columns' sites.
    /// </summary>
    /// <param name="columns">The sites.</param>
    /// <param name="tile">L⁻¹ times their results' covariance with the readings.</param>
    /// <param name="square">Receives the sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gains(SiteBlock columns, ReadOnlySpan<double> tile, Span<double> square)
    {
        const int Width = Tile.Width;
        int readings = _posterior.Count, length = AlignedBuffer.Pad(Count) * Width;
        using var scratch = new Scratch(2 * length);
        scratch.Span.Clear();
        Span<double> gaps = scratch.Span[..length], other = scratch.Span[length..];
        _posterior.Prior.Evaluate(_leaders.Block, columns, gaps, Width);
        _posterior.Prior.Evaluate(_rivals.Block, columns, other, Width);
        Dense.Combine(other, -1, gaps, 1);
        for (int d = 0; d < Count; d += Tile.Group)
        {
            Tile.Eliminate(_solved.Span[(d * readings)..], readings, 1, tile[..(readings * Width)], gaps[(d * Width)..]);
        }

        for (int d = 0; d < Count; d++)
        {
            Dense.Scale(gaps.Slice(d * Width, Width), _roots[d]);
        }

        square.Clear();
        Tile.SubtractProduct(gaps, gaps, square);
        Dense.Scale(square, -1);
    }

    /// <summary>Lists every duel, and returns the most that each could give, over exp(<paramref name="logScale"/>).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Weigh(Node[] nodes, out double logScale)
    {
        Span<double> sizes = _sizes.Take(AlignedBuffer.Pad(nodes.Sum(node => node.Contenders.Length - 1)));
        _all.Clear();
        for (int index = 0; index < nodes.Length; index++)
        {
            for (int rival = 0, leader = nodes[index].Leader(); rival < nodes[index].Contenders.Length; rival++)
            {
                if (rival != leader)
                {
                    // ∂h / ∂σ² = φ(Δ / σ) / 2σ. Its logarithm keeps its digits long after it has underflowed.
                    (double gap, double variance) = nodes[index].Duel(leader, rival);
                    double logVariance = Math.Log(variance);
                    double logWeight = Math.Log(nodes[index].Weight) - (0.5 * (logVariance + (gap * gap / (Horizon * variance))));
                    sizes[_all.Count] = logWeight + logVariance;
                    _all.Add((index, leader, rival, logWeight));
                }
            }
        }

        Span<double> used = sizes[.._all.Count];
        logScale = TensorPrimitives.Max<double>(used);
        TensorPrimitives.Subtract(used, logScale, used);
        TensorPrimitives.Max(used, -300, used);
        TensorPrimitives.Exp(used, used);
        sizes[_all.Count..].Clear();
        return sizes;
    }
}
