using Ikg.Explanations;
using Ikg.Numerics;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>How much a covariate matters, found by giving each case another case's value of it.</summary>
/// <param name="Covariate">The covariate's index.</param>
/// <param name="OnChoice">The mean loss from choosing by the wrong value, on the scale of <see cref="Regrets"/>.</param>
/// <param name="Barred">The share of cases whose choice by the wrong value cannot serve them, or is missing.</param>
/// <param name="OnMeans">The mean absolute change in the alternatives' means, which breaks ties.</param>
internal sealed record Influence(int Covariate, double OnChoice, double Barred, double OnMeans)
{
    public static Influence[] Rank(DecisionRule rule, Regrets cases)
    {
        double[][] donors = [.. cases.Points];
        new SeededRandom(0).Shuffle(donors);
        double worst = cases.Largest;
        return
        [
            .. Enumerable.Range(0, rule.Covariates.Count)
                .Where(j => rule.Covariates[j].Width > 0)
                .Select(j => Measure(rule, j, cases.Points.Zip(donors, (x, donor) => Forecast.With(x, j, donor[j])), cases))
                .OrderByDescending(each => (each.OnChoice + (each.Barred * worst), each.Barred, each.OnMeans)),
        ];
    }

    private static Influence Measure(DecisionRule rule, int covariate, IEnumerable<double[]> swapped, Regrets truth)
    {
        var misled = new Regrets(rule, PointList.Of(rule.Form.Dimension, swapped));
        IEnumerable<(int Case, int Choice)> changed = misled.Best.Index().Where(each => each.Item != truth.Best[each.Index]);
        return new Influence(
            covariate,
            changed.Where(each => each.Choice >= 0).Sum(each => truth.Loss(each.Case, each.Choice)) / truth.Count,
            (double)changed.Count(each => !truth.IsOpen(each.Case, each.Choice)) / truth.Count,
            misled.Means.Zip(truth.Means, (now, before) => now.Zip(before, (x, y) => Math.Abs(x - y)).Average()).Average());
    }
}
