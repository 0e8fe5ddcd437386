using Ikg.Failures;
using Ikg.Fitting;
using Ikg.Numerics;
using Ikg.Posteriors;

namespace Ikg.Diagnosis;

/// <summary>
/// A posterior takes its kernel and parameters as known. This finds by what factor the variance of the close gaps grows when
/// they are not: it draws other fits that the results allow, and adds how far those move each gap to what they leave unknown.
/// </summary>
internal static class ModelDoubt
{
    private const int Draws = 4, Evaluations = 15;
    private const int Screened = 1024, Kept = 192;

    /// <summary>The draws are held against the fit on about this many results at most, which bounds their cost.</summary>
    private const int MostResults = 1200;

    /// <summary>Kernels are weighed by this power of their evidence, since none of them is the truth.</summary>
    private const double Tempering = 0.5;

    /// <summary>
    /// What no draw can show: real means are rougher in some places than in others, and real noise is not normal. Without this,
    /// the yardstick's true costs are about a third above their estimates, and a fifth of runs are over twice.
    /// </summary>
    public const double OfForm = 1.5;

    /// <summary>At least 1.</summary>
    public static double Of(ModelFit fit, Availability availability)
    {
        IReadOnlyList<Trial> results = fit.Data.Results;
        if (!fit.Data.Form.Problem.Prior.Fit || results.Count == 0 || !double.IsFinite(fit.Kernels[0].Loss))
        {
            return 1;
        }

        int rows = fit.Data.Pools.Sum(pool => pool.Rows.Count);
        Trial[][] cases = [.. results.GroupBy(trial => new Trials.Site(0, trial.X)).Select(group => group.ToArray())];
        IReadOnlyList<Trial> seen =
            rows <= (fit.Belief.IsJoint ? MostResults : Math.Min(Sparse.MostExact, MostResults * fit.Data.Pools.Length))
            ? results
            : [.. cases.Evenly(Math.Max(1, (int)((long)cases.Length * MostResults / rows))).SelectMany(each => each)];
        Belief best = seen == results ? fit.Belief : Belief.Of(fit.Parameters, seen);
        Duel[] duels = CloseDuels(best, availability);
        var points = PointList.Of(best.Form.Dimension, duels.Select(duel => duel.X));
        var random = new SeededRandom(0);
        double total = 0;
        for (int draw = 0; draw < Draws && duels.Length > 0; draw++)
        {
            Fitted from = Pick(fit.Kernels, (draw + 0.5) / Draws);
            Fitted drawn = fit.Data.Under(from.Parameters.Form, best.IsJoint).Fit.Draw(from.Parameters, Evaluations, random);
            Belief other = double.IsFinite(drawn.Loss) ? Belief.Of(drawn.Parameters, seen) : best;
            total += duels.Zip(other.Predict(points.Block), (duel, prediction) =>
            {
                double moved = prediction.Means[duel.Leader] - prediction.Means[duel.Rival] - duel.Gap;
                double variance = other.GapVariance(prediction.Spread, duel.Leader, duel.Rival);
                return duel.Weight * (variance + (moved * moved)) / duel.Variance;
            }).Sum();
        }

        double factor = total / (Draws * duels.Sum(duel => duel.Weight));
        return OfForm * (factor is > 1 and < double.PositiveInfinity ? factor : 1);
    }

    private static Fitted Pick(Fitted[] fits, double quantile)
    {
        double[] weights = [.. fits.Select(fit => Math.Exp(Tempering * (fits[0].Loss - fit.Loss)))];
        double left = quantile * weights.Sum();
        return fits.Where((_, k) => (left -= weights[k]) <= 0).FirstOrDefault(fits[0]);
    }

    private static Duel[] CloseDuels(Belief belief, Availability availability)
    {
        var points = new PointList(belief.Form.Dimension);
        belief.Form.Space.Cover(new SeededRandom(1), belief.IsJoint
            ? Math.Clamp(3 * Screened / belief.Form.Alternatives, Kept, Screened)
            : Screened, points);
        bool[] open = new bool[belief.Form.Alternatives];
        List<Duel> duels = [];
        foreach ((int i, (double[] means, double[] spread)) in belief.Predict(points.Block).Index())
        {
            double[] x = points.PointAt(i);
            availability.Open(x, open);
            int[] ranked =
                [.. Enumerable.Range(0, open.Length).Where(a => open[a]).OrderByDescending(a => belief.Form.Sign * means[a])];
            duels.AddRange(ranked.Skip(1)
                .Select(a => new Duel(x, ranked[0], a, means[ranked[0]] - means[a], belief.GapVariance(spread, ranked[0], a)))
                .Where(duel => duel.Variance > 0).OrderByDescending(duel => duel.Weight).Take(1));
        }

        return [.. duels.OrderByDescending(duel => duel.Weight).Take(2 * Kept).ToArray().Evenly(Kept)];
    }

    private sealed record Duel(double[] X, int Leader, int Rival, double Gap, double Variance)
    {
        /// <summary>
        /// About what is at stake, with tails far wider than a normal's, since the variance itself is in doubt.
        /// </summary>
        public double Weight => Math.Sqrt(Variance) / (1 + Math.Pow(Gap * Gap / Variance / 4, 2));
    }
}
