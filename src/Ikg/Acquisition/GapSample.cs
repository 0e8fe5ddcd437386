using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Acquisition;

/// <summary>
/// A weighted sample of the close gaps between a node's leader and one rival. A result is worth the variance that it takes from
/// each gap, times the gap's weight: the slope of the knowledge gradient h(Δ, σ) in σ².
/// </summary>
internal sealed class GapSample(ModelForm form)
{
    private const int Most = Heuristics.SampledGaps;

    private readonly List<(int Node, int Leader, int Rival, double LogWeight)> _all = [];
    private readonly AlignedBuffer _sizes = new(), _solved = new();
    private readonly double[] _roots = new double[Most];
    private readonly List<Node> _nodes = [];
    private readonly SiteList _leaders = new(form.Dimension), _rivals = new(form.Dimension);
    private Posterior _posterior = null!;

    public int Count => _leaders.Count;

    /// <summary>The point of a gap, and its leader and rival.</summary>
    public (double[] X, int Leader, int Rival) this[int gap] =>
        (_nodes[gap].X, _leaders.Block.Alternatives[gap], _rivals.Block.Alternatives[gap]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(Posterior posterior, NodePool pool, double uniform)
    {
        _posterior = posterior;
        Span<double> sizes = Weigh(pool.Nodes, out double logScale);
        Span<int> picks = stackalloc int[Most];
        picks = picks[..SystematicSample.Draw(sizes, uniform, picks, _roots)];
        int rows = posterior.PaddedCount;
        Span<double> solved = _solved.Take(AlignedBuffer.Pad(Most) * rows);
        solved.Clear();
        _leaders.Truncate(0);
        _rivals.Truncate(0);
        _nodes.Clear();
        for (int g = 0; g < picks.Length; g++)
        {
            (int index, int leader, int rival, double logWeight) = _all[picks[g]];
            Node node = pool.Nodes[index];
            using InputTransform.Transformed input = posterior.Prior.Inputs.Apply(new PointBlock(node.X));
            _roots[g] = Math.Sqrt(_roots[g] * Math.Exp(logWeight - logScale));
            _nodes.Add(node);
            _leaders.Add(node.Contenders[leader], input.Points.Values);
            _rivals.Add(node.Contenders[rival], input.Points.Values);
            pool.AddColumn(index, leader, 1, solved[(g * rows)..]);
            pool.AddColumn(index, rival, -1, solved[(g * rows)..]);
        }
    }

    /// <summary>
    /// Fills a square tile with Σ weight × c cᵀ, up to a factor that one draw shares. For each gap, c is the posterior
    /// covariance of it with the results at the columns' sites.
    /// </summary>
    /// <param name="columns">The sites, as inputs.</param>
    /// <param name="tile">L⁻¹ times their results' covariance with the readings.</param>
    /// <param name="square">Receives the sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gains(SiteBlock columns, ReadOnlySpan<double> tile, Span<double> square)
    {
        const int Width = Tile.Width;
        int readings = _posterior.PaddedCount, length = AlignedBuffer.Pad(Count) * Width;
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

    /// <summary>Lists every gap, and returns the most that each could give, over exp(<paramref name="logScale"/>).</summary>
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
                    (double gap, double variance) = nodes[index].Gap(leader, rival);
                    double logVariance = Math.Log(variance);
                    double logWeight =
                        Math.Log(nodes[index].Weight) - (0.5 * (logVariance + (gap * gap / (Heuristics.Horizon * variance))));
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
