using Ikg.Diagnosis;
using Ikg.Fitting;
using Ikg.Numerics;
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
        HeldOut[] checks = findings.Checks;
        page.Heading("How well the model predicts");
        page.Paragraph(
            "Each point is left out in turn and predicted from the others. If the model knows its own uncertainty, about 95% "
            + "of the points fall inside their bands and the errors are about as large as it expects. The fit has seen "
            + "every point, so with few results this check is lenient.");
        page.Table(
            ["Alternative", "Verdict", "Points", "Inside the band", $"Typical error{findings.LossUnit}", "Error ÷ expected"],
            checks.Select((check, a) => new[]
            {
                findings.Rule.Alternatives[a], Verdict(check), $"{check.Count}",
                Percent(Mean(check.Errors.Select(error => error.Score <= Forecast.Band ? 1.0 : 0))),
                Number(Math.Sqrt(Mean(check.Errors.Select(error => error.Error * error.Error)))),
                check.Surprise < 100 ? FormattableString.Invariant($"{check.Surprise:F2}") : Number(check.Surprise),
            }),
            textColumns: 2);

        ChartSeries Dots(int a)
        {
            IReadOnlyList<LeftOut> errors = checks[a].Errors.Evenly(MostDotsEach);
            IEnumerable<double> predicted = errors.Select(each => findings.Result.FromModel(each.Value - each.Error));
            IEnumerable<double> observed = errors.Select(each => findings.Result.FromModel(each.Value));
            return findings.Series(a, predicted, observed) with { Scatter = true };
        }

        ChartSeries[] dots = [.. findings.Featured.Select(Dots)];
        string unit = Unit(findings.Result);
        PlotModel model = new Chart("Left-out points", $"Predicted from the others{unit}", $"Observed{unit}", dots)
        {
            LogX = findings.IsLog,
            LogY = findings.IsLog,
        }.ToModel();
        double[] predictions = [.. dots.SelectMany(series => series.X).DefaultIfEmpty(1)];
        var diagonal = new LineSeries { Color = OxyColors.Gray, StrokeThickness = 1 };
        diagonal.Points.AddRange(
            [new DataPoint(predictions.Min(), predictions.Min()), new DataPoint(predictions.Max(), predictions.Max())]);
        model.Series.Add(diagonal);
        page.Figures([model]);
    }

    private static string Verdict(HeldOut check) =>
        !check.CanJudge ? "Too few points to judge."
        : check.Overconfidence is { } reason ? $"Overconfident: {reason}"
        : check.IsCautious ? "Cautious: the errors are smaller than the bands allow, so the choices may be surer than shown."
        : "Sound: it errs about as much as it expects.";

    private static double Mean(IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Average();
}
