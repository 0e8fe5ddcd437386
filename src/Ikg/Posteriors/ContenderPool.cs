using System.Runtime.CompilerServices;
using Ikg.Failures;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// Nodes whose contenders' joint distribution is kept current. Each contender's column of L⁻¹ k(readings, ·) is stored, so
/// that a new reading costs one product, and a candidate's effect on a node needs no solve.
/// </summary>
internal sealed class ContenderPool(ModelForm form)
{
    private readonly SiteList _sites = new(form.Dimension);
    private readonly AlignedBuffer _row = new(), _change = new();
    private AlignedBuffer _columns = new();
    private int[] _firstColumns = [];
    private double[][] _settled = [];
    private int _stride;

    public Node[] Nodes { get; private set; } = [];

    /// <summary>A contender's solved column; only as many entries count as the posterior has readings.</summary>
    public ReadOnlySpan<double> Column(int node, int contender) =>
        _columns.Span.Slice((_firstColumns[node] + contender) * _stride, _stride);

    public void Redraw(Random random, JointPosterior posterior, Availability availability, int threads)
    {
        Nodes = NodeScreening.Draw(random, posterior, availability, threads);
        _firstColumns = new int[Nodes.Length];
        _sites.Truncate(0);
        foreach ((int index, Node node) in Nodes.Index())
        {
            _firstColumns[index] = _sites.Count;
            Array.ForEach(node.Contenders, alternative => _sites.Add(alternative, node.X));
        }

        _stride = RoomFor(posterior.Count);
        _columns.Take(_sites.Count * _stride).Clear();
        Workers.For(
            (_sites.Count + Tile.Width - 1) / Tile.Width,
            Workers.Worthwhile(threads, (double)_sites.Count * posterior.Count),
            (_, tile) => Solve(posterior, tile * Tile.Width));
    }

    /// <summary>Follows the posterior's latest reading, given the row that it added to the factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(JointPosterior posterior, ReadOnlySpan<double> row)
    {
        if (Nodes is [])
        {
            return;
        }

        int last = row.Length - 1, count = _sites.Count;
        Widen(row.Length);
        Span<double> padded = _row.Take(_stride), prior = _change.Take(2 * count)[count..], change = _change.Take(count);
        row[..last].CopyTo(padded);
        padded[last..].Clear();
        Dense.Multiply(_columns.Span, padded, change);
        posterior.Prior.Evaluate(posterior.Sites.Block.Slice(last, 1), _sites.Block, prior, count);
        Span<double> columns = _columns.Span;
        for (int c = 0; c < count; c++)
        {
            columns[(c * _stride) + last] = change[c] = (prior[c] - change[c]) / row[last];
        }

        double surprise = form.Sign * posterior.Whitened[last];
        foreach (Node node in Nodes)
        {
            int size = node.Contenders.Length;
            for (int i = 0; i < size; i++)
            {
                node.Scores[i] += surprise * change[i];
                for (int k = 0; k < size; k++)
                {
                    node.Covariances[(i * size) + k] -= change[i] * change[k];
                }
            }

            change = change[size..];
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

    private static int RoomFor(int readings) => AlignedBuffer.Pad(readings + (readings / 5) + 8) | AlignedBuffer.Line;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(JointPosterior posterior, int first)
    {
        int count = Math.Min(Tile.Width, _sites.Count - first), readings = posterior.Count;
        using var tile = new Scratch(posterior.TileLength);
        posterior.Solve(_sites.Block.Slice(first, count), tile.Span);
        for (int c = 0; c < count; c++)
        {
            Span<double> column = _columns.Span.Slice((first + c) * _stride, readings);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = tile.Span[(i * Tile.Width) + c];
            }
        }
    }

    private void Widen(int readings)
    {
        if (readings > _stride)
        {
            (AlignedBuffer old, int oldStride) = (_columns, _stride);
            (_columns, _stride) = (new AlignedBuffer(), RoomFor(readings));
            Span<double> columns = _columns.Take(_sites.Count * _stride);
            for (int c = 0; c < _sites.Count; c++)
            {
                old.Span.Slice(c * oldStride, oldStride).CopyTo(columns[(c * _stride)..]);
            }
        }
    }
}
