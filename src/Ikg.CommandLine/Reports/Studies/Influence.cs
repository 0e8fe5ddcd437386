namespace Ikg.CommandLine.Reports.Studies;

/// <summary>How much a covariate matters, found by giving each case another case's value of it.</summary>
/// <param name="Covariate">The covariate's index.</param>
/// <param name="OnChoice">The mean loss from choosing by the wrong value.</param>
/// <param name="OnMeans">The mean absolute change in the alternatives' means, which breaks ties.</param>
internal sealed record Influence(int Covariate, double OnChoice, double OnMeans)
{
    public static Influence[] Rank(DecisionRule rule, double[][] cases, Forecast truth)
    {
        double[][] donors = [.. cases];
        new SeededRandom(0).Shuffle(donors);
        return
        [
            .. Enumerable.Range(0, rule.Covariates.Count)
                .Where(j => rule.Covariates[j].Width > 0)
                .Select(j => Measure(rule, j, cases.Zip(donors, (x, donor) => Forecast.With(x, j, donor[j])), truth))
                .OrderByDescending(influence => (influence.OnChoice, influence.OnMeans)),
        ];
    }

    private static Influence Measure(DecisionRule rule, int covariate, IEnumerable<double[]> swapped, Forecast truth)
    {
        PointBlock points = Forecast.ToBlock(swapped, rule.Form.Dimension);
        double[][] means = rule.Belief.Means(points);

        int Best(double[][] table, int point) => Enumerable.Range(0, table.Length).MaxBy(a => rule.Form.Sign * table[a][point]);
        double loss = Enumerable.Range(0, points.Count)
            .Average(i => Math.Abs(truth.Means[Best(truth.Means, i)][i] - truth.Means[Best(means, i)][i]));
        double change = means.Zip(truth.Means, (now, before) => now.Zip(before, (x, y) => Math.Abs(x - y)).Average()).Average();
        return new Influence(covariate, loss, change);
    }
}
