using Ikg;

namespace Calibration;

/// <summary>What rules said of their choices, beside what was true.</summary>
internal sealed class Tally
{
    private const int PointsPerRule = 500;
    private static readonly double[] Bands = [0.7, 0.9, 0.99, 2];
    private readonly List<(double Stated, double Shortfall)> _choices = [];
    private readonly List<double> _estimates = [];

    public void Add(DecisionRule rule, double estimate, IKnownTruth truth, Random random)
    {
        (double, double) Judge(double[] x)
        {
            Decision decision = rule.Decide(x);
            double[] means = [.. rule.Alternatives.Select((_, alternative) => truth.Truth(alternative, x))];
            return (decision.Probabilities[decision.Best], means.Max() - means[decision.Best]);
        }

        (double, double)[] choices =
            [.. Enumerable.Range(0, PointsPerRule).Select(_ => Judge([.. rule.Covariates.Select(each => Draw(each, random))]))];
        lock (_choices)
        {
            _choices.AddRange(choices);
            _estimates.Add(estimate);
        }
    }

    public override string ToString()
    {
        IEnumerable<string> bands =
            from choice in _choices
            group choice by Array.FindIndex(Bands, upper => choice.Stated < upper) into band
            orderby band.Key
            select $"{band.Average(each => each.Shortfall == 0 ? 1 : 0):F3} ({band.Average(each => each.Stated):F3})";
        return $"{string.Join(" | ", bands)} | {_estimates.Average():F4} | {_choices.Average(choice => choice.Shortfall):F4}";
    }

    private static double Draw(Covariate covariate, Random random)
    {
        var range = new CovariateRange(covariate.Min, covariate.Max, covariate.Kind != CovariateKind.Continuous);
        double probability = random.NextDouble();
        double value = covariate.Density?.Quantile(probability, range) ?? double.Lerp(range.Lower, range.Upper, probability);
        return range.IsDiscrete ? Math.Round(value) : value;
    }
}
