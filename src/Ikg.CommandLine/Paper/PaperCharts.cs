using Ikg.CommandLine.Comparisons;
using Ikg.CommandLine.Reports;

namespace Ikg.CommandLine.Paper;

/// <summary>The paper's figures, in which a policy keeps its colour throughout.</summary>
internal sealed class PaperCharts(PaperCurve[] curves)
{
    private readonly string[] _policies =
        [.. PaperExperiment.All.SelectMany(known => known.Policies).Union(curves.Select(curve => curve.Result.Policy))];

    /// <summary>An experiment's charts, each with a name for its file.</summary>
    public (string Name, Chart Chart)[] Of(PaperExperiment experiment)
    {
        PaperCurve[] own = [.. curves.Where(curve => curve.Experiment == experiment)];
        if (experiment != PaperExperiment.Timing)
        {
            return [.. own.GroupBy(curve => curve.Setup.Dimension).Select(size => AlongBudget([.. size]))];
        }

        Chart time = AlongDimension("Time for 100 samples", "seconds", own, result => (result.PolicyTime.TotalSeconds, 0));
        Chart cost = AlongDimension(
            "After 100 samples", "opportunity cost", own, result => (result.OpportunityCost[^1], result.Margin[^1]));
        return [("timing-seconds", time), ("timing-cost", cost)];
    }

    private int? Style(string label) => Array.IndexOf(_policies, label) is >= 0 and int index ? index : null;

    private (string, Chart) AlongBudget(PaperCurve[] size)
    {
        (PaperExperiment experiment, PaperSetup setup, _) = size[0];
        Chart chart = ResultViews.AlongBudget(
            $"{setup.Problem.ToUpperInvariant()}, d = {setup.Dimension}",
            size.Select(curve => ResultViews.Curve(curve.Label, curve.Result) with { Style = Style(curve.Label) }));
        return ($"{experiment.Name}-d{setup.Dimension}", chart);
    }

    private Chart AlongDimension(string title, string label, PaperCurve[] own, Func<PolicyResult, (double Y, double Margin)> read)
    {
        IEnumerable<ChartSeries> lines =
            from line in own.GroupBy(curve => curve.Label)
            let dimensions = line.Select(curve => (double)curve.Setup.Dimension)
            let points = line.Select(curve => read(curve.Result))
            select new ChartSeries(line.Key, [.. dimensions], [.. points.Select(point => point.Y)])
            {
                Margin = [.. points.Select(point => point.Margin)],
                Style = Style(line.Key),
            };
        return new Chart(title, "covariates d", label, [.. lines]) { XStep = 1, LogY = true };
    }
}
