using Ikg.Numerics;
using Ikg.Rules;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>What a rule believes at a list of points.</summary>
internal sealed class Forecast
{
    private readonly DecisionRule _rule;

    public Forecast(DecisionRule rule, IReadOnlyList<double[]> points)
    {
        _rule = rule;
        PointBlock block = ToBlock(points, rule.Form.Dimension);
        (Means, Deviations) = (new double[rule.Posteriors.Length][], new double[rule.Posteriors.Length][]);
        for (int a = 0; a < Means.Length; a++)
        {
            double[] variances = new double[points.Count];
            rule.Posteriors[a].Predict(block, Means[a] = new double[points.Count], variances);
            Deviations[a] = [.. variances.Select(Math.Sqrt)];
        }
    }

    /// <summary>By alternative, then by point.</summary>
    public double[][] Means { get; }

    public double[][] Deviations { get; }

    public static double[] With(double[] x, int covariate, double value) => [.. x[..covariate], value, .. x[(covariate + 1)..]];

    public static PointBlock ToBlock(IEnumerable<double[]> points, int dimension)
    {
        var list = new PointList(dimension);
        foreach (double[] x in points)
        {
            list.Add(x);
        }

        return list.Block;
    }

    /// <summary>The best alternative at a point, and the probability that it truly is.</summary>
    public (int Best, double Probability) ChoiceAt(int point)
    {
        double[] means = [.. Means.Select(row => row[point])], probabilities = new double[Means.Length];
        double[] deviations = [.. Deviations.Select(row => row[point])];
        int best = _rule.Best(means);
        Contest.Resolve(means, deviations, best, _rule.Form.Sign, probabilities);
        return (best, probabilities[best]);
    }
}
