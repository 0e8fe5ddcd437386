using Ikg.Numerics;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>What a rule believes at a list of points.</summary>
internal sealed class Forecast
{
    private readonly (int Best, double Probability)[] _choices;

    public Forecast(DecisionRule rule, IReadOnlyList<double[]> points)
    {
        int count = rule.Alternatives.Count, length = count * points.Count;
        double[] means = new double[length], deviations = new double[length], probabilities = new double[length];
        rule.Assess(ToBlock(points, rule.Form.Dimension), means, deviations, probabilities);
        (Means, Deviations) = (ByAlternative(means), ByAlternative(deviations));
        _choices =
            [.. means.Chunk(count).Select(row => rule.Best(row)).Select((best, i) => (best, probabilities[(i * count) + best]))];

        double[][] ByAlternative(double[] values) =>
            [.. Enumerable.Range(0, count).Select(a => points.Select((_, i) => values[(i * count) + a]).ToArray())];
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
    public (int Best, double Probability) ChoiceAt(int point) => _choices[point];
}
