using Ikg.Failures;
using Ikg.Fitting;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Diagnosis;

/// <summary>
/// A posterior takes its model and parameters as known. This finds by what factor the variance of the close gaps grows when
/// they are not: it draws models by their evidence and parameters from their Laplace approximations, and adds how far each draw
/// moves a gap to what it leaves unknown.
/// </summary>
internal static class VarianceInflation
{
    private const int Draws = Heuristics.ParameterDraws, Kept = Heuristics.InflationGaps;

    /// <summary>At least 1.</summary>
    public static double Of(ModelFit fit, Availability availability)
    {
        Fitted[] models =
        [
            .. fit.Models.Where(each => each.Uncertainty is not null && each.Parameters.Likelihood == fit.Parameters.Likelihood),
        ];
        if (!fit.Data.Form.Problem.Prior.Fit || fit.Models[0].Uncertainty is null)
        {
            return 1;
        }

        // Draws are held against the fit on a part of many results, which bounds their cost.
        Dictionary<bool, PooledCases[]> blocks = models.Select(model => model.Parameters.IsIndependent).Distinct().ToDictionary(
            apart => apart, apart => fit.Data.Blocks(apart).Select(block => block.Thin(2 * Heuristics.BatchRows)).ToArray());
        Posterior Under(ModelParameters parameters) =>
            Posterior.Of(parameters, blocks[parameters.IsIndependent], Heuristics.MostExactRows, threads: 1);
        CloseGap[] gaps = CloseGaps(Under(fit.Parameters), availability);
        double[] totals = new double[gaps is [] ? 0 : Draws];
        Workers.For(totals.Length, fit.Data.Threads, (_, draw) =>
        {
            try
            {
                Posterior other = Under(Draw(models, draw));
                PointList sites = PointList.Of(other.Form.Dimension, gaps.Select(gap => gap.X));
                totals[draw] = gaps.Zip(other.Predict(sites.Block), (gap, predicted) =>
                {
                    double moved = predicted.Means[gap.Leader] - predicted.Means[gap.Rival] - gap.Mean;
                    return gap.Weight * (other.GapVariance(predicted.Spread, gap.Leader, gap.Rival) + (moved * moved))
                        / gap.Variance;
                }).Sum();
            }
            catch (IkgInputException)
            {
                // A plugin may be invalid for some values within its bounds; the draw then adds no doubt.
                totals[draw] = gaps.Sum(gap => gap.Weight);
            }
        });
        double factor = totals.Sum() / (Draws * gaps.Sum(gap => gap.Weight));
        return factor is > 1 and < double.PositiveInfinity ? factor : 1;
    }

    /// <summary>Draws come in opposite pairs, so that few of them are balanced.</summary>
    private static ModelParameters Draw(Fitted[] models, int draw)
    {
        double[] weights = [.. models.Select(model => Math.Exp(model.LogEvidence - models[0].LogEvidence))];
        double left = (draw + 0.5) / Draws * weights.Sum();
        (ParameterPrior prior, LaplaceApproximation posterior) =
            models.Where((_, k) => (left -= weights[k]) <= 0).FirstOrDefault(models[0]).Uncertainty!.Value;
        double[] departure = posterior.DrawDeparture(new SeededRandom((ulong)(draw / 2)));
        return prior.At([.. posterior.Effects.Zip(departure, (mode, step) => draw % 2 == 0 ? mode + step : mode - step)]);
    }

    private static CloseGap[] CloseGaps(Posterior posterior, Availability availability)
    {
        ModelForm form = posterior.Form;
        var points = new PointList(form.Dimension);
        form.Space.Cover(new SeededRandom(1), Math.Max(Heuristics.SitesScreened / 2 / form.Alternatives, Kept), points);
        bool[] open = new bool[form.Alternatives];
        List<CloseGap> gaps = [];
        foreach ((int i, (double[] means, double[] spread)) in posterior.Predict(points.Block).Index())
        {
            double[] x = points.PointAt(i);
            availability.Open(x, open);
            int[] ranked = [.. Enumerable.Range(0, open.Length).Where(a => open[a]).OrderByDescending(a => form.Sign * means[a])];
            CloseGap To(int a) => new(x, ranked[0], a, means[ranked[0]] - means[a], posterior.GapVariance(spread, ranked[0], a));
            gaps.AddRange(ranked.Skip(1).Select(To)
                .Where(gap => gap.Variance > 0).OrderByDescending(gap => gap.Weight).Take(1));
        }

        return [.. gaps.OrderByDescending(gap => gap.Weight).Take(2 * Kept).ToArray().Evenly(Kept)];
    }

    private sealed record CloseGap(double[] X, int Leader, int Rival, double Mean, double Variance)
    {
        public double Weight => NodeScreening.Stake((Mean, Variance));
    }
}
