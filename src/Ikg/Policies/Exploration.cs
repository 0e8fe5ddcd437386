using Ikg.Acquisition;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Sampling;

/// <summary>
/// Samples that ignore the model, so that no wrong fit can write an alternative or a region off for good. Their share fades,
/// but their number grows without bound.
/// </summary>
internal static class Exploration
{
    private const int Candidates = 16;

    /// <summary>Whether a model that may share has had fewer than d + 2 groups, too few for its fit to be trusted.</summary>
    public static bool IsOpening(PolicyContext context) =>
        context.Form.MayShare && context.History.StandingCount < Math.Min(context.Form.Alternatives, Heuristics.LargestGroup)
            * (context.Form.Dimension + 2);

    /// <summary>Whether the next trial is one: a third of n^¾ of the first n are.</summary>
    public static bool IsDue(int trials) => Due(trials + 1) > Due(trials);

    /// <summary>
    /// Of some draws from the density, the alternative and point that lie farthest from its own earlier trials, for the cost.
    /// Ties, as when every level has been tried, fall at random.
    /// </summary>
    public static Proposal Choose(PolicyContext context)
    {
        ModelForm form = context.Form;
        var points = new PointList(form.Dimension);
        form.Space.Draw(new SeededRandom((ulong)context.Random.NextInt64()), Candidates, points);
        double[] x = new double[form.Dimension];
        int first = context.Random.Next(form.Alternatives);
        Proposal? best = null;
        for (int i = 0; i < Candidates; i++)
        {
            points.Block.CopyPoint(i, x);
            form.Space.Snap(x);
            double[] nearest = Distances(context, x);
            foreach (int a in Enumerable.Range(first, form.Alternatives).Select(a => a % form.Alternatives))
            {
                double score = Math.Log(nearest[a] / context.CostOf(a, x));
                if (best is null || score > best.Score)
                {
                    score += context.Penalty.LogFactor(a, x, caution: 1);
                    best = best is null || score > best.Score ? new Proposal([.. x], [a]) { Chosen = [a], Score = score } : best;
                }
            }
        }

        return best!;
    }

    /// <summary>The squared distance from a point to each alternative's nearest trial.</summary>
    public static double[] Distances(PolicyContext context, ReadOnlySpan<double> x)
    {
        double[] nearest = new double[context.Form.Alternatives];
        Array.Fill(nearest, 2.0 * x.Length);
        foreach (Trial trial in context.History.Standing)
        {
            nearest[trial.Alternative] =
                Math.Min(nearest[trial.Alternative], context.Form.Space.SquaredDistance(x, trial.X.AsSpan()));
        }

        return nearest;
    }

    private static int Due(int trials) => (int)(Math.Pow(trials, 0.75) / 3);
}
