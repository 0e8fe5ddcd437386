using Ikg.Numerics;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>What a rule believes at a list of points.</summary>
internal sealed class Forecast
{
    /// <summary>The standard deviations on each side of a normal's mean that hold 95% of it.</summary>
    public const double Band = 1.96;

    /// <summary>A wider band on a log scale says no more, and would flatten the lines.</summary>
    private const double WidestRatio = 1e4;

    private readonly DecisionRule _rule;
    private readonly double[][] _deviations, _probabilities;
    private readonly int[] _chosen;

    public Forecast(DecisionRule rule, IReadOnlyList<double[]> points)
    {
        int count = rule.Alternatives.Count, length = count * points.Count;
        double[] means = new double[length], deviations = new double[length], probabilities = new double[length];
        _chosen = new int[points.Count];
        rule.Assess(PointList.Of(rule.Form.Dimension, points).Block, means, deviations, probabilities, _chosen);
        (_rule, Means, _deviations) = (rule, ByAlternative(means), ByAlternative(deviations));
        _probabilities = ByAlternative(probabilities);

        double[][] ByAlternative(double[] values) =>
            [.. Enumerable.Range(0, count).Select(a => points.Select((_, i) => values[(i * count) + a]).ToArray())];
    }

    /// <summary>In the results' own unit; by alternative, then by point.</summary>
    public double[][] Means { get; }

    public static double[] With(double[] x, int covariate, double value) => [.. x[..covariate], value, .. x[(covariate + 1)..]];

    /// <summary>The 95% band of a mean, which keeps to the values that a mean can take.</summary>
    public (double Low, double High) BandAt(int alternative, int point)
    {
        (double mean, double margin) = (Means[alternative][point], Band * _deviations[alternative][point]);
        double ratio = Math.Min(Math.Exp(margin / mean), WidestRatio);
        return _rule.View.Scale == Scale.Log ? (mean / ratio, mean * ratio)
            : _rule.View.IsRate ? (Math.Max(0, mean - margin), Math.Min(1, mean + margin))
            : (mean - margin, mean + margin);
    }

    /// <summary>The best alternative at a point, or −1 if none is allowed, and the probability that it truly is.</summary>
    public (int Best, double Probability) ChoiceAt(int point) =>
        (_chosen[point], _chosen[point] < 0 ? 1 : ChanceOfBest(_chosen[point], point));

    public double ChanceOfBest(int alternative, int point) => _probabilities[alternative][point];
}
