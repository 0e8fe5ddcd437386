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
        int[] chosen = new int[points.Count];
        rule.Assess(ToBlock(points, rule.Form.Dimension), means, deviations, probabilities, chosen);
        (Means, Deviations) = (ByAlternative(means), ByAlternative(deviations));
        _choices = [.. chosen.Select((best, i) => (best, best < 0 ? 1 : probabilities[(i * count) + best]))];

        double[][] ByAlternative(double[] values) =>
            [.. Enumerable.Range(0, count).Select(a => points.Select((_, i) => values[(i * count) + a]).ToArray())];
    }

    /// <summary>By alternative, then by point.</summary>
    public double[][] Means { get; }

    public double[][] Deviations { get; }

    public static double[] With(double[] x, int covariate, double value) => [.. x[..covariate], value, .. x[(covariate + 1)..]];

    public static PointBlock ToBlock(IEnumerable<double[]> points, int dimension) => PointList.Of(dimension, points).Block;

    /// <summary>The best alternative at a point, or −1 if none is allowed, and the probability that it truly is.</summary>
    public (int Best, double Probability) ChoiceAt(int point) => _choices[point];
}
