using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Acquisition;

/// <summary>Scores proposals against one sample of gaps, as many at a time as fill a tile.</summary>
internal sealed class ProposalScorer(OnlinePosterior model, GapSample gaps, AcquisitionPenalty penalty, int threads)
{
    private const int Width = Tile.Width;

    private PriorCovariance Prior => model.Posterior.Prior;

    public Proposal[] Score(IReadOnlyList<Proposal> proposals)
    {
        Proposal[][] tiles = [.. proposals.Chunk(Width / proposals.Max(proposal => proposal.Alternatives.Length))];
        double work =
            tiles.Length * Width * model.Posterior.Count * (3 + (model.Posterior.Count / 32.0 / model.Posterior.Blocks.Length));
        Workers.For(tiles.Length, Workers.Worthwhile(threads, work), (_, t) => ScoreTile(tiles[t]));
        return [.. tiles.SelectMany(tile => tile)];
    }

    private void ScoreTile(Proposal[] proposals)
    {
        Posterior posterior = model.Posterior;
        var sites = new SiteList(Prior.Form.Dimension);
        Array.ForEach(proposals, proposal => Array.ForEach(proposal.Alternatives, a => sites.Add(a, proposal.X.AsSpan())));
        double[] noise = model.Noise.Variances(sites.Block);
        using var scratch = new Scratch((2 * Width * Width) + (posterior.PaddedCount * Width));
        Span<double> covariances = scratch.Span[..(Width * Width)], gains = scratch.Span.Slice(Width * Width, Width * Width);
        Span<double> tile = scratch.Span[(2 * Width * Width)..];
        using InputTransform.Transformed transformed = Prior.Inputs.Apply(sites.Block.Points);
        SiteBlock inputs = sites.Block.At(transformed.Points);
        posterior.Solve(inputs, tile);
        PointPredictions.Relate(Prior, inputs, tile, inputs, tile, diagonal: !posterior.IsJoint, covariances);
        gaps.Gains(inputs, tile, gains);
        double[] means = new double[Width];
        posterior.Means(inputs, tile, means);
        for (int i = 0; i < noise.Length; i++)
        {
            double deviation = Math.Sqrt(Prior.Unit * Math.Max(0, covariances[i * (Width + 1)]));
            noise[i] = posterior.Likelihood.WorkingVariance(noise[i], posterior.Likelihood.Slope(means[i], deviation));
        }

        for (int p = 0, first = 0; p < proposals.Length; first += proposals[p++].Alternatives.Length)
        {
            int corner = first * (Width + 1);
            if (!double.IsFinite(covariances[corner] + gains[corner])
                || covariances[corner] + (noise[first] / Prior.Unit) < -1e-3)
            {
                throw posterior.Form.NotPositiveDefinite(sites.Block.Slice(first, 1));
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
                    ? model.Noise.Covariance(oldData: false, alternatives[s], alternatives[t])
                    : 0;
            ownGains[entry] = gains[(s * Width) + t];
            ofResults[entry] = covariances[(s * Width) + t] + (s == t ? CholeskyFactor.PivotFloor : 0)
                + (correlation * Math.Sqrt(noise[s] / Prior.Unit) * Math.Sqrt(noise[t] / Prior.Unit));
        }

        var choice = new GroupChoice(
            [.. alternatives.Select(a => form.Cost.At(Prior.Own[a], a, proposal.X.AsSpan()))],
            [.. alternatives.Select(a => penalty.LogFactor(a, proposal.X.AsSpan()))]);
        choice.Search(ofResults, ownGains);
        int[] chosen = [.. alternatives.Where((_, s) => ((choice.Members >> s) & 1) == 1)];
        return proposal with { Chosen = chosen, Score = choice.Score };
    }
}
