using Ikg.Numerics;

namespace Ikg.Rules;

/// <summary>The opportunity cost that the posterior expects of its own rule, which needs no knowledge of the truth.</summary>
internal static class RemainingCost
{
    private const int Nodes = 4096;

    public static double Of(DecisionRule rule)
    {
        var points = new PointList(rule.Form.Dimension);
        rule.Form.Space.Cover(new SeededRandom(0), Nodes, points);
        int count = points.Count, alternatives = rule.Posteriors.Length;
        double[] allMeans = new double[alternatives * count], allVariances = new double[alternatives * count];
        for (int a = 0; a < alternatives; a++)
        {
            rule.Posteriors[a].Predict(points.Block, allMeans.AsSpan(a * count, count), allVariances.AsSpan(a * count, count));
        }

        double[] means = new double[alternatives], deviations = new double[alternatives];
        double[] probabilities = new double[alternatives];
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            for (int a = 0; a < alternatives; a++)
            {
                (means[a], deviations[a]) = (allMeans[(a * count) + i], Math.Sqrt(allVariances[(a * count) + i]));
            }

            sum += Contest.Resolve(means, deviations, rule.Best(means), rule.Form.Sign, probabilities);
        }

        return sum / count;
    }
}
