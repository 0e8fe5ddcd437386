using OxyPlot;
using OxyPlot.Series;
using static Ikg.CommandLine.Reports.Studies.Labels;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Leave-one-out checks, in plain words.</summary>
internal static class DiagnosticsSection
{
    private const int MostDotsEach = 300;

    public static void Add(HtmlPage page, Findings findings)
    {
        HeldOut[] checks = HeldOut.Of(findings.Rule);
        page.Heading("Can the model be trusted?");
        page.Paragraph(
            "Each point is left out in turn and predicted from the others. If the model knows its own uncertainty, about 95% "
            + "of the points fall inside their bands and the errors are about as large as it expects. The fit has seen "
            + "every point, so with few results this check is lenient.");
        page.Table(
            ["Alternative", "Verdict", "Points", "Inside the band", "Typical error", "Error ÷ expected"],
            checks.Select((check, a) => new[]
            {
                findings.Rule.Alternatives[a], check.Verdict, $"{check.Count}", Percent(check.Coverage),
                Number(check.TypicalError),
                check.Surprise < 100 ? FormattableString.Invariant($"{check.Surprise:F2}") : Number(check.Surprise),
            }),
            textColumns: 2);

        ChartSeries Dots(int a) =>
            findings.Series(a, Thin(checks[a].Predicted), Thin(checks[a].Observed)) with { Scatter = true };
        ChartSeries[] dots = [.. findings.Featured.Select(Dots)];
        PlotModel model = new Chart("Left-out points", "Predicted from the others", "Observed", dots).ToModel();
        double[] predictions = [.. dots.SelectMany(series => series.X).DefaultIfEmpty()];
        var diagonal = new LineSeries { Color = OxyColors.Gray, StrokeThickness = 1 };
        diagonal.Points.AddRange(
            [new DataPoint(predictions.Min(), predictions.Min()), new DataPoint(predictions.Max(), predictions.Max())]);
        model.Series.Add(diagonal);
        page.Figures([model]);
    }

    private static IEnumerable<double> Thin(IEnumerable<double> values)
    {
        double[] all = [.. values];
        return all.Where((_, i) => i % (1 + (all.Length / MostDotsEach)) == 0);
    }
}
