using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// Stores L⁻¹ k(readings, site) for some sites of one block, so that a new reading costs one product, and a candidate's effect
/// on a site needs no solve.
/// </summary>
internal sealed class TrackedSites
{
    private readonly PosteriorBlock _block;
    private readonly SiteList _inputs;
    private double[] _columns;
    private int _stride;

    public TrackedSites(PosteriorBlock block, SiteList sites, int threads)
    {
        (_block, _inputs, _stride) = (block, block.Prior.InputsOf(sites), RoomFor(block.Count));
        (_columns, Change) = (new double[sites.Count * _stride], new double[sites.Count]);
        Workers.For(
            (sites.Count + Tile.Width - 1) / Tile.Width,
            Workers.Worthwhile(threads, (double)sites.Count * block.Count),
            (_, tile) => Solve(tile * Tile.Width));
    }

    private double[] Change { get; }

    public ReadOnlySpan<double> Column(int site) => _columns.AsSpan(site * _stride, _block.Count);

    /// <summary>Adds the entry for the block's latest reading to each column, given L's new row, and returns those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Extend(ReadOnlySpan<double> row)
    {
        int last = row.Length - 1, count = _inputs.Count;
        if (count == 0)
        {
            return [];
        }

        Widen(row.Length);
        using var scratch = new Scratch(_stride + count);
        Span<double> padded = scratch.Span[.._stride], prior = scratch.Span[_stride..], change = Change;
        row[..last].CopyTo(padded);
        padded[last..].Clear();
        Dense.Multiply(_columns, padded, change);
        _block.Prior.Evaluate(_block.Inputs.Block.Slice(last, 1), _inputs.Block, prior, count);
        for (int c = 0; c < count; c++)
        {
            _columns[(c * _stride) + last] = change[c] = (prior[c] - change[c]) / row[last];
        }

        return change;
    }

    private static int RoomFor(int readings) => AlignedBuffer.Pad(readings + (readings / 5) + 8) | AlignedBuffer.Line;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(int first)
    {
        int count = Math.Min(Tile.Width, _inputs.Count - first);
        using var tile = new Scratch(_block.TileLength);
        _block.Solve(_inputs.Block.Slice(first, count), tile.Span);
        for (int c = 0; c < count; c++)
        {
            Span<double> column = _columns.AsSpan((first + c) * _stride, _block.Count);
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
            (double[] old, int oldStride) = (_columns, _stride);
            _stride = RoomFor(readings);
            _columns = new double[_inputs.Count * _stride];
            for (int c = 0; c < _inputs.Count; c++)
            {
                old.AsSpan(c * oldStride, oldStride).CopyTo(_columns.AsSpan(c * _stride));
            }
        }
    }
}
