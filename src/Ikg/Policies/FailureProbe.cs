using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>
/// Samples that find where an alternative starts to fail. The knowledge gradient sees only means, yet a limit put in the wrong
/// place costs all that the alternative would have won beyond it.
/// </summary>
internal static class FailureProbe
{
    private const int Candidates = 256;

    /// <summary>
    /// The candidates that count as beside a failure, and the failures that are followed up. Later, a shape shows.
    /// </summary>
    private const int Beside = 6, MostFollowedUp = 12;

    /// <summary>Less doubt than this is not worth a trial that may fail.</summary>
    private const double LeastDoubt = 0.04;

    /// <summary>The site to try; null if nothing about failures is in doubt.</summary>
    public static Suggestion? Choose(PolicyContext context)
    {
        ModelForm form = context.Form;
        var drawn = new PointList(form.Dimension);
        form.Space.Draw(new SeededRandom((ulong)context.Random.NextInt64()), Candidates, drawn);
        double[][] points = [.. Enumerable.Range(0, Candidates).Select(drawn.PointAt)];
        Array.ForEach(points, x => form.Space.Snap(x));
        return FollowUp(context, points) ?? (context.Availability.FailuresDecide ? AtLimit(context, points) : null);
    }

    /// <summary>
    /// A failure that nothing explains may be bad luck, or the first of a region that the policy has had no reason to visit. A
    /// trial beside it tells which, unless one there has already succeeded.
    /// </summary>
    private static Suggestion? FollowUp(PolicyContext context, double[][] points)
    {
        foreach (Trial failure in context.History.UnvaluedFailures.Take(MostFollowedUp))
        {
            int a = failure.Alternative;
            double Distance(ReadOnlySpan<double> x) => context.Form.Space.SquaredDistance(x, failure.X.AsSpan());
            double[][] nearest = [.. points.OrderBy(x => Distance(x)).Take(Beside)];
            double reach = Distance(nearest[^1]);
            if (context.Availability.ChanceOfFailure(a, failure.X.AsSpan()) < 0.5
                && !context.History.Evidence.Concat(context.History.Pending)
                    .Any(trial => trial.Alternative == a && Distance(trial.X.AsSpan()) <= reach)
                && nearest.FirstOrDefault(x => double.IsFinite(context.Penalty.LogFactor(a, x))) is { } beside)
            {
                return new Suggestion(a, beside);
            }
        }

        return null;
    }

    /// <summary>The site with most at stake on whether it fails, by its distance from earlier trials too.</summary>
    private static Suggestion? AtLimit(PolicyContext context, double[][] points)
    {
        ModelForm form = context.Form;
        bool[] open = new bool[form.Alternatives];
        (Suggestion? best, double most) = (null, double.NegativeInfinity);
        foreach (double[] x in points)
        {
            context.Availability.Open(x, open);
            double[]? scores = null;
            for (int a = 0; a < open.Length; a++)
            {
                if (context.Availability.Doubt(a, x) is > LeastDoubt and double doubt)
                {
                    scores ??= Scores(context, x);
                    double rival = scores.Where((_, other) => other != a && open[other]).DefaultIfEmpty(scores[a]).Max();
                    double room = Math.Sqrt(Exploration.Distances(context, x)[a]);
                    double worth = Math.Log(doubt * room * (scores[a] - rival) / context.CostOf(a, x))
                        + context.Penalty.LogFactor(a, x, caution: 0.5);
                    (best, most) = worth > most ? (new Suggestion(a, x), worth) : (best, most);
                }
            }
        }

        return best;
    }

    /// <summary>The means, signed so that large is good.</summary>
    private static double[] Scores(PolicyContext context, double[] x) =>
        [.. context.Posterior.Means(new PointBlock(x))
            .Select(means => context.Form.Sign * context.Posterior.Likelihood.Mean(means[0]))];
}
