using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Acquisition;

/// <summary>Scores proposals against one draw of duels, as many at a time as fill a tile.</summary>
internal sealed class ProposalScorer(JointModel model, Duels duels, Avoidance avoidance, int threads)
{
    private const int Width = Tile.Width;

    private JointCovariance Prior => model.Posterior.Prior;

    public Proposal[] Score(IReadOnlyList<Proposal> proposals)
    {
        Proposal[][] tiles = [.. proposals.Chunk(Width / proposals.Max(proposal => proposal.Alternatives.Length))];
        double work = tiles.Length * Width * model.Posterior.Count * (3 + (model.Posterior.Count / 32.0));
        Workers.For(tiles.Length, Workers.Worthwhile(threads, work), (_, t) => ScoreTile(tiles[t]));
        return [.. tiles.SelectMany(tile => tile)];
    }

    private void ScoreTile(Proposal[] proposals)
    {
        JointPosterior posterior = model.Posterior;
        var sites = new SiteList(Prior.Form.Dimension);
        Array.ForEach(proposals, proposal => Array.ForEach(proposal.Alternatives, a => sites.Add(a, proposal.X.AsSpan())));
        double[] noise = model.Noise.Variances(sites.Block);
        using var scratch = new Scratch((2 * Width * Width) + posterior.TileLength);
        Span<double> covariances = scratch.Span[..(Width * Width)], gains = scratch.Span.Slice(Width * Width, Width * Width);
        Span<double> tile = scratch.Span[(2 * Width * Width)..];
        posterior.Solve(sites.Block, tile);
        posterior.Relate(sites.Block, tile, sites.Block, tile, covariances);
        duels.Gains(sites.Block, tile, gains);
        for (int p = 0, first = 0; p < proposals.Length; first += proposals[p++].Alternatives.Length)
        {
            int corner = first * (Width + 1);
            if (!double.IsFinite(covariances[corner] + gains[corner])
                || covariances[corner] + (noise[first] / Prior.Unit) < -1e-3)
            {
                throw posterior.NotPositiveDefinite(sites.Block.Slice(first, 1));
            }

            proposals[p] = Choose(proposals[p], covariances[corner..], gains[corner..], noise.AsSpan(first));
        }
    }

    private Proposal Choose(
        Proposal proposal, ReadOnlySpan<double> covariances, ReadOnlySpan<double> gains, ReadOnlySpan<double> noise)
    {
        (ModelForm form, int[] alternatives) = (Prior.Form, proposal.Alternatives);
        int size = alternatives.Length;
        Span<double> ofResults = stackalloc double[size * size], ownGains = stackalloc double[size * size];
        for (int entry = 0; entry < ofResults.Length; entry++)
        {
            (int s, int t) = Math.DivRem(entry, size);
            double correlation =
                s == t || form.Problem.CommonRandomNumbers
                    ? model.Noise.Correlation(oldData: false, alternatives[s], alternatives[t])
                    : 0;
            ownGains[entry] = gains[(s * Width) + t];
            ofResults[entry] = covariances[(s * Width) + t] + (s == t ? CholeskyFactor.PivotFloor : 0)
                + (correlation * Math.Sqrt(noise[s] / Prior.Unit) * Math.Sqrt(noise[t] / Prior.Unit));
        }

        var choice = new GroupChoice(
            [.. alternatives.Select(a => form.Cost.At(Prior.Own[a], a, proposal.X.AsSpan()))],
            [.. alternatives.Select(a => avoidance.LogFactor(a, proposal.X.AsSpan()))]);
        choice.Search(ofResults, ownGains);
        int[] chosen = [.. alternatives.Where((_, s) => ((choice.Members >> s) & 1) == 1)];
        return proposal with { Chosen = chosen, Score = choice.Score };
    }
}
