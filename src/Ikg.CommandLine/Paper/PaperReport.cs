using Ikg.CommandLine.Comparisons;
using Ikg.CommandLine.Reports;

namespace Ikg.CommandLine.Paper;

/// <summary>Writes an output folder's tables, charts and page.</summary>
internal static class PaperReport
{
    public const string FileName = "report.html";

    private static readonly string[] KeyColumns = ["experiment", "problem", "dim", "noise"];

    public static void Write(string folder, PaperCurve[] curves, int seed)
    {
        (string[], PolicyResult)[] keyed =
        [
            .. curves.Select(curve =>
                (new[] { curve.Experiment.Name, curve.Setup.Problem, $"{curve.Setup.Dimension}", curve.Setup.DescribeNoise() }, curve.Result)),
        ];
        ResultCsv.WriteCurves(Path.Combine(folder, "opportunity-cost.csv"), KeyColumns, keyed);
        ResultCsv.WriteReplications(Path.Combine(folder, "replications.csv"), KeyColumns, keyed);

        HtmlPage page = new HtmlPage("Knowledge gradient for selection with covariates")
            .Paragraph(
                "The experiments of Ding, Hong, Shen and Zhang (2022), Naval Research Logistics 69(3), 496–507, "
                + $"run by Ikg with the paper's fixed prior and seed {seed}.")
            .Paragraph(ResultViews.Explanation);
        string chartFolder = Directory.CreateDirectory(Path.Combine(folder, "charts")).FullName;
        string[] policies = [.. PaperExperiment.All.SelectMany(known => known.Policies).Union(curves.Select(curve => curve.Result.Policy))];
        foreach (IGrouping<PaperExperiment, PaperCurve> experiment in curves.GroupBy(curve => curve.Experiment))
        {
            (string Name, Chart Chart)[] charts =
                experiment.Key == PaperExperiment.Timing ? AlongDimension(experiment, policies) : AlongBudget(experiment, policies);
            page.Heading(experiment.Key.Title).Paragraph(experiment.Key.Description).Figures(charts.Select(named => named.Chart));
            page.Table(
                ["series", "d", "budget", .. ResultViews.Columns],
                experiment.Select(curve => (string[])[curve.Label, $"{curve.Setup.Dimension}", $"{curve.Setup.Budget}", .. ResultViews.Cells(curve.Result)]));
            foreach ((string name, Chart chart) in charts)
            {
                OutputFile.Write(Path.Combine(chartFolder, $"{name}.svg"), writer => writer.WriteLine(Svg.Render(chart.ToModel(), name)));
            }
        }

        OutputFile.Write(Path.Combine(folder, FileName), writer => writer.Write(page.ToString()));
    }

    /// <summary>A policy keeps its colour from chart to chart.</summary>
    private static int? Style(string label, string[] policies) => Array.IndexOf(policies, label) is >= 0 and int index ? index : null;

    private static (string, Chart)[] AlongBudget(IGrouping<PaperExperiment, PaperCurve> experiment, string[] policies) =>
    [
        .. experiment.GroupBy(curve => curve.Setup.Dimension).Select(size => (
            $"{experiment.Key.Name}-d{size.Key}",
            ResultViews.AlongBudget(
                $"{size.First().Setup.Problem.ToUpperInvariant()}, d = {size.Key}",
                size.Select(curve => ResultViews.Curve(curve.Label, curve.Result) with { Style = Style(curve.Label, policies) })))),
    ];

    private static (string, Chart)[] AlongDimension(IEnumerable<PaperCurve> curves, string[] policies)
    {
        return
        [
            ("timing-seconds", Plot("Time for 100 samples", "seconds", result => result.PolicyTime.TotalSeconds, _ => 0)),
            ("timing-cost", Plot("After 100 samples", "opportunity cost", result => result.OpportunityCost[^1], result => result.Margin[^1])),
        ];

        Chart Plot(string title, string label, Func<PolicyResult, double> value, Func<PolicyResult, double> margin)
        {
            IEnumerable<ChartSeries> lines = curves.GroupBy(curve => curve.Label).Select(line =>
                new ChartSeries(line.Key, [.. line.Select(curve => (double)curve.Setup.Dimension)], [.. line.Select(curve => value(curve.Result))])
                {
                    Margin = [.. line.Select(curve => margin(curve.Result))],
                    Style = Style(line.Key, policies),
                });
            return new Chart(title, "covariates d", label, [.. lines]) { XStep = 1, LogY = true };
        }
    }
}
