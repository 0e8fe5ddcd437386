using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>
/// Samples that find where an alternative starts to fail. The knowledge gradient sees only means, yet a limit put in the wrong
/// place costs all that the alternative would have won beyond it.
/// </summary>
internal static class FailureProbe
{
    private const int Candidates = 256;

    /// <summary>Less doubt than this is not worth a trial that may fail.</summary>
    private const double LeastDoubt = 0.1;

    /// <summary>The site with most at stake on whether it fails; null if there is none.</summary>
    public static Suggestion? Choose(PolicyContext context)
    {
        ModelForm form = context.Form;
        var points = new PointList(form.Dimension);
        form.Space.Draw(new SeededRandom((ulong)context.Random.NextInt64()), Candidates, points);
        bool[] open = new bool[form.Alternatives];
        (Suggestion? best, double most) = (null, double.NegativeInfinity);
        for (int i = 0; i < Candidates; i++)
        {
            double[] x = points.PointAt(i);
            form.Space.Snap(x);
            context.Availability.Open(x, open);
            double[]? scores = null;
            for (int a = 0; a < open.Length; a++)
            {
                if (context.Availability.Doubt(a, x) is > LeastDoubt and double doubt)
                {
                    scores ??= Scores(context, x);
                    double rival = scores.Where((_, other) => other != a && open[other]).DefaultIfEmpty(scores[a]).Max();
                    double worth = Math.Log(doubt * (scores[a] - rival) / context.CostOf(a, x))
                        + context.Avoidance.LogFactor(a, x, caution: 0.5);
                    (best, most) = worth > most ? (new Suggestion(a, x), worth) : (best, most);
                }
            }
        }

        return best;
    }

    /// <summary>The means, signed so that large is good.</summary>
    private static double[] Scores(PolicyContext context, double[] x)
    {
        double[] means = new double[context.Form.Alternatives];
        if (context.Epoch.IsJoint)
        {
            JointPredictions.Predict(
                context.JointModel.Posterior, new PointBlock(x), means, new double[means.Length * means.Length]);
        }
        else
        {
            means = [.. context.UpdateModel(withPool: true).Posteriors.Select(posterior => posterior.Mean(x))];
        }

        return [.. means.Select(mean => context.Form.Sign * mean)];
    }
}
