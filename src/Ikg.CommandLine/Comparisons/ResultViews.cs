using Ikg.CommandLine.Reports;

namespace Ikg.CommandLine.Comparisons;

/// <summary>The table and chart that show policies' results, in a terminal or on a page.</summary>
internal static class ResultViews
{
    public const string Explanation =
        "Opportunity cost is the mean shortfall of the learned rule against the best alternative, over the covariates' density; "
        + "lower is better. Bands and ± are 99% t intervals over replications. Seconds are the wall time of one replication "
        + "spent choosing, updating and fitting, on one thread.";

    public static IReadOnlyList<string> Columns { get; } =
        ["replications", "samples", "opportunity cost", "± 99%", "of initial", "seconds"];

    /// <summary>How a policy ended, under <see cref="Columns"/>, and then any scoring error.</summary>
    public static string[] Cells(PolicyResult result) =>
    [
        $"{result.Replications.Count}",
        $"{result.Replications.Average(run => run.Samples):0}",
        Rounded(result.OpportunityCost[^1], 3),
        Rounded(result.Margin[^1], 2),
        Rounded(result.OpportunityCost[^1] / result.OpportunityCost[0], 3),
        Rounded(result.PolicyTime.TotalSeconds, 2),
        .. result.ScoringError is double error ? [Rounded(error, 2)] : Array.Empty<string>(),
    ];

    public static ChartSeries Curve(string label, PolicyResult result) =>
        new(label, result.Budgets, result.OpportunityCost) { Margin = result.Margin };

    public static Chart AlongBudget(string title, IEnumerable<ChartSeries> curves) =>
        new(title, "budget spent", "opportunity cost", [.. curves]) { LogY = true };

    /// <summary>Keeps trailing zeros, so that a column's figures show the same precision.</summary>
    private static string Rounded(double value, int digits) => value switch
    {
        0 => "0",
        >= 1e-5 and < 1e7 => value.ToString($"F{Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(value)))}", null),
        _ => double.IsFinite(value) ? value.ToString($"G{digits}", null) : "-",
    };
}
