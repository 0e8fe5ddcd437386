using Ikg.Numerics;

namespace Ikg.Explanations;

/// <summary>
/// What each alternative loses against a rule's own choice in some cases, by the posterior means. Losses are in the result's
/// unit, or in natural logarithms for a log result.
/// </summary>
internal sealed class Regrets
{
    private readonly double[][] _losses;
    private readonly Standing[][] _standings;

    public Regrets(DecisionRule rule, PointList points)
    {
        Points = [.. Enumerable.Range(0, points.Count).Select(points.PointAt)];
        Means = Latents = rule.Posterior.Means(points.Block);
        Best = new int[Count];
        (_losses, _standings, Alternatives) = (new double[Count][], new Standing[Count][], Means.Length);
        if (rule.View.Scale == Scale.Linear)
        {
            Means = [.. Means.Select(row => row.Select(rule.View.Mean).ToArray())];
        }

        rule.Choose(points.Block, Best);
        bool[] open = new bool[Alternatives];
        foreach ((int i, double[] x) in Points.Index())
        {
            rule.Availability.Open(x, open);
            _losses[i] = [.. Means.Select((row, a) => open[a] ? Math.Max(0, rule.Form.Sign * (Means[Best[i]][i] - row[i])) : 0)];
            _standings[i] =
            [
                .. open.Select((isOpen, a) =>
                    isOpen ? Standing.Open : rule.Form.Eligibility.Allows(a, x) ? Standing.Fails : Standing.NotAllowed),
            ];
        }
    }

    public double[][] Points { get; }

    public int Count => Points.Length;

    public int Alternatives { get; }

    /// <summary>By alternative and then by case, on the losses' scale.</summary>
    public double[][] Means { get; }

    /// <summary>The same on the scale of the Gaussian process.</summary>
    public double[][] Latents { get; }

    /// <summary>The rule's choice in each case; −1 where nothing is allowed.</summary>
    public int[] Best { get; }

    /// <summary>The cases in which something is allowed.</summary>
    public int[] Served => field ??= [.. Enumerable.Range(0, Count).Where(i => Best[i] >= 0)];

    public double Largest => _losses.Max(row => row.Max());

    /// <summary>What a choice at random among the open alternatives loses in the mean.</summary>
    public double OfChance => Served.Select(i => _losses[i].Sum() / _standings[i].Count(each => each == Standing.Open))
        .DefaultIfEmpty().Average();

    /// <summary>0 where the alternative is not open.</summary>
    public double Loss(int point, int alternative) => _losses[point][alternative];

    public Standing StandingOf(int point, int alternative) => _standings[point][alternative];

    public bool IsOpen(int point, int alternative) => alternative >= 0 && _standings[point][alternative] == Standing.Open;

    /// <summary>The first of some alternatives that is open in a case, or −1.</summary>
    public int FirstOpen(int point, int[] order) => order.FirstOrDefault(a => IsOpen(point, a), -1);

    /// <summary>
    /// What one would do without a rule: the alternative that loses least among those open in most cases, and then the same for
    /// the cases that it leaves. It is empty if nothing is ever allowed.
    /// </summary>
    public int[] Baseline()
    {
        List<int> order = [];
        for (int[] left = Served; left.Length > 0; left = [.. left.Where(i => !IsOpen(i, order[^1]))])
        {
            order.Add(Enumerable.Range(0, Alternatives).MinBy(a => (left.Count(i => !IsOpen(i, a)), left.Sum(i => Loss(i, a)))));
        }

        return [.. order];
    }
}
