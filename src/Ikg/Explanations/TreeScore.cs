using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Explanations;

/// <summary>How a tree fares over some cases. Losses and gains are means over those for which its choice is open.</summary>
internal sealed class TreeScore
{
    /// <summary>The standard deviations on each side of a normal's mean that hold 95% of it.</summary>
    private const double Band = 1.959964;

    /// <summary>The gain's variance is that of a mean over this many cases at most, which can only overstate it.</summary>
    private const int MostForVariance = 768;

    public TreeScore(DecisionRule rule, Node root, Regrets cases, int[] baseline)
    {
        int[] choices = [.. cases.Points.Select(x => root.LeafAt(x).Alternative)];
        double Share(Func<int, bool> counts) => (double)Enumerable.Range(0, cases.Count).Count(counts) / cases.Count;
        Unserved = Share(i => cases.Best[i] < 0);
        Undecided = Share(i => choices[i] < 0 && cases.Best[i] >= 0);
        Failing = Share(i => choices[i] >= 0 && cases.StandingOf(i, choices[i]) == Standing.Fails);
        NotAllowed = Share(i => choices[i] >= 0 && cases.StandingOf(i, choices[i]) == Standing.NotAllowed);
        Doomed = Share(i => cases.Best[i] >= 0 && rule.Availability.ChanceOfFailure(cases.Best[i], cases.Points[i]) > 0.5);
        Agreement = Share(i => choices[i] == cases.Best[i]);
        LossOfChance = cases.OfChance;
        int[] rivals = [.. cases.Points.Select((_, i) => cases.FirstOpen(i, baseline))];
        int[] counted = [.. cases.Served.Where(i => cases.IsOpen(i, choices[i]) && rivals[i] >= 0)];
        Loss = counted.Select(i => cases.Loss(i, choices[i])).DefaultIfEmpty().Average();
        if (counted is [])
        {
            return;
        }

        int[] changed = [.. counted.Where(i => choices[i] != rivals[i])];
        IReadOnlyList<int> kept = changed.Evenly(MostForVariance);
        var sites = new SiteList(rule.Form.Dimension);
        foreach (int i in kept)
        {
            sites.Add(choices[i], cases.Points[i]);
            sites.Add(rivals[i], cases.Points[i]);
        }

        double weight = (double)changed.Length / counted.Length / kept.Count;
        double Weight(int alternative, int i) => weight * rule.Posterior.Likelihood.Slope(cases.Latents[alternative][i], 0);
        double[] weights = [.. kept.SelectMany(i => new[] { Weight(choices[i], i), -Weight(rivals[i], i) })];
        double variance = changed is [] ? 0 : rule.Trust.Doubt.Value * rule.Posterior.VarianceOfSum(sites.Block, weights);
        double gain = changed.Sum(i => cases.Loss(i, rivals[i]) - cases.Loss(i, choices[i])) / counted.Length;
        double most = rule.View.IsRate ? 1 : double.PositiveInfinity, margin = Band * Math.Sqrt(variance);
        Gain = new TreeGain(baseline[0], gain, Math.Max(-most, gain - margin), Math.Min(most, gain + margin));
    }

    /// <summary>Against the full rule.</summary>
    public double Loss { get; }

    public TreeGain? Gain { get; }

    /// <inheritdoc cref="Regrets.OfChance"/>
    public double LossOfChance { get; }

    /// <summary>The share of cases in which it chooses as the full rule does.</summary>
    public double Agreement { get; }

    /// <summary>The share in which nothing is allowed.</summary>
    public double Unserved { get; }

    /// <summary>The share in which it has no choice, though something is allowed.</summary>
    public double Undecided { get; }

    /// <summary>The share in which its choice likely fails, though another does not.</summary>
    public double Failing { get; }

    /// <summary>The share in which even the full rule's choice likely fails.</summary>
    public double Doomed { get; }

    /// <summary>The share in which an eligibility plugin bars its choice.</summary>
    public double NotAllowed { get; }
}
