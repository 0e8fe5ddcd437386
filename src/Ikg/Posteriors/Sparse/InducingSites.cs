using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// A few of the readings' sites whose means nearly fix all the others', with the factor L of their prior covariance. Each pass
/// takes those that the earlier ones leave most unknown, as a pivoted factorisation would, but a tile at a time.
/// </summary>
internal sealed class InducingSites
{
    private const int Width = Tile.Width, CandidatesEach = 3;

    /// <summary>The least share of its prior variance that a site must add, which keeps the factor well conditioned.</summary>
    private const double LeastShare = 1e-7;

    /// <summary>Nor is a site taken if it adds less than this share of the variance that the results will leave.</summary>
    private const double Negligible = 0.02;

    private readonly PriorCovariance _prior;

    public InducingSites(PriorCovariance prior, Readings readings, int most)
    {
        (_prior, Sites) = (prior, new SiteList(prior.Form.Dimension));
        (int Row, double Noise)[] rows =
            [.. readings.Blocks.SelectMany(block => Enumerable.Range(block.First, block.Size).Select(i => (i, block[i, i])))];
        Candidate[] candidates =
        [
            .. rows.Evenly(CandidatesEach * most).Select(each => new Candidate(
                each.Row, Diagonal(readings.Sites.Block.Slice(each.Row, 1)), Negligible * each.Noise / prior.Unit / rows.Length)),
        ];
        new SeededRandom(0).Shuffle(candidates);
        double largest = candidates.Max(candidate => candidate.Prior);
        for (double bar = largest / 2; Sites.Count < most && bar > LeastShare * largest; bar /= 3)
        {
            foreach (Candidate[] tile in candidates.Where(each => each.Passes(each.Left, bar, Sites.Count)).Chunk(Width))
            {
                Consider(tile, readings.Sites, bar, most);
            }
        }
    }

    public SiteList Sites { get; }

    /// <summary>Their rows among the readings.</summary>
    public List<int> Rows { get; } = [];

    public CholeskyFactor Factor { get; } = new();

    public int TileLength => Factor.PaddedCount * Width;

    /// <summary>Fills a tile with L⁻¹ k(these, columns).</summary>
    public void Solve(SiteBlock columns, Span<double> tile)
    {
        tile[..TileLength].Clear();
        if (Sites.Count > 0)
        {
            _prior.Evaluate(Sites.Block, columns, tile, Width);
            Factor.SolveLower(tile, 0);
        }
    }

    private double Diagonal(SiteBlock site)
    {
        double variance = 0;
        _prior.Evaluate(site, site, new Span<double>(ref variance), 1);
        return variance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(Candidate[] candidates, SiteList all, double bar, int most)
    {
        if (Sites.Count == most)
        {
            return;
        }

        var sites = new SiteList(_prior.Form.Dimension);
        Array.ForEach(candidates, candidate => sites.Add(all.Block.Slice(candidate.Row, 1)));
        using var scratch = new Scratch(TileLength + Width + Sites.Count + Width);
        Span<double> tile = scratch.Span[..TileLength], explained = scratch.Span.Slice(tile.Length, Width);
        Span<double> row = scratch.Span[(tile.Length + Width)..];
        Solve(sites.Block, tile);
        Tile.SumSquares(tile, explained);
        foreach ((int c, Candidate candidate) in candidates.Index())
        {
            candidate.Left = candidate.Prior - explained[c];
            if (Sites.Count < most && candidate.Passes(candidate.Left, bar, Sites.Count))
            {
                // Those taken from this tile meanwhile may have explained it.
                _prior.Evaluate(sites.Block.Slice(c, 1), Sites.Block, row, Sites.Count);
                bool taken =
                    Factor.TryAppend(row, candidate.Prior, out double pivot) && candidate.Passes(pivot, bar, Sites.Count);
                candidate.Left = taken ? 0 : pivot;
                Sites.Add(sites.Block.Slice(c, taken ? 1 : 0));
                Rows.AddRange(taken ? [candidate.Row] : []);
                Factor.Truncate(Sites.Count);
            }
        }
    }

    /// <param name="Row">Its row among the readings.</param>
    /// <param name="Prior">Its prior variance.</param>
    /// <param name="Floor">What it must add for each site already taken.</param>
    private sealed record Candidate(int Row, double Prior, double Floor)
    {
        /// <summary>Its variance given the sites taken, when that was last looked at.</summary>
        public double Left { get; set; } = Prior;

        public bool Passes(double left, double bar, int taken) => left > Math.Max(bar, Floor * taken);
    }
}
