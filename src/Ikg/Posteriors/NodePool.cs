using System.Runtime.CompilerServices;
using Ikg.Failures;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>Nodes whose contenders' joint distribution is kept current as readings arrive.</summary>
internal sealed class NodePool
{
    private Posterior _posterior = null!;
    private TrackedSites[] _tracked = [];

    /// <summary>For each block, the node and contender that each of its tracked sites is.</summary>
    private List<(Node Node, int Contender)>[] _owners = [];

    /// <summary>For each node's contenders, their places among their blocks' tracked sites.</summary>
    private int[][] _places = [];

    private double[][] _settled = [];

    public Node[] Nodes { get; private set; } = [];

    public void Redraw(Random random, Posterior posterior, Availability availability, int threads)
    {
        (_posterior, Nodes) = (posterior, NodeScreening.Draw(random, posterior, availability, threads));
        _owners = [.. posterior.Blocks.Select(_ => new List<(Node, int)>())];
        SiteList[] sites = [.. posterior.Blocks.Select(_ => new SiteList(posterior.Form.Dimension))];
        int Track(Node node, int contender)
        {
            int block = posterior.IndexOfBlock(node.Contenders[contender]);
            _owners[block].Add((node, contender));
            sites[block].Add(node.Contenders[contender], node.X);
            return sites[block].Count - 1;
        }

        _places = [.. Nodes.Select(node => node.Contenders.Select((_, contender) => Track(node, contender)).ToArray())];
        _tracked = [.. posterior.Blocks.Select((block, b) => new TrackedSites(block, sites[b], threads))];
    }

    /// <summary>Adds a multiple of a contender's L⁻¹ k(readings, ·) to a vector with the rows of the posterior's tiles.</summary>
    public void AddColumn(int node, int contender, double factor, Span<double> vector)
    {
        int block = _posterior.IndexOfBlock(Nodes[node].Contenders[contender]);
        ReadOnlySpan<double> column = _tracked[block].Column(_places[node][contender]);
        Span<double> part = vector.Slice(_posterior.FirstRowOf(block), column.Length);
        System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(column, factor, part, part);
    }

    /// <summary>Follows a block's latest reading, given the row that it added to the factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int block, ReadOnlySpan<double> row)
    {
        ReadOnlySpan<double> change = _tracked[block].Extend(row);
        double residual = _posterior.Form.Sign * _posterior.Blocks[block].Whitened[^1];
        List<(Node Node, int Contender)> owners = _owners[block];
        for (int i = 0, first = 0; i < owners.Count; i++)
        {
            // A node's sites lie together, so each meets those before it.
            (Node node, int contender) = owners[i];
            first = ReferenceEquals(node, owners[first].Node) ? first : i;
            node.Scores[contender] += residual * change[i];
            for (int k = first; k <= i; k++)
            {
                node.Explain(contender, owners[k].Contender, change[i] * change[k]);
            }
        }
    }

    /// <summary>Remembers the covariances before pending samples shrink them.</summary>
    public void SaveCovariances() => _settled = [.. Nodes.Select(node => node.Covariances.ToArray())];

    public void RestoreCovariances()
    {
        for (int i = 0; i < Nodes.Length; i++)
        {
            _settled[i].CopyTo(Nodes[i].Covariances, 0);
        }
    }
}
