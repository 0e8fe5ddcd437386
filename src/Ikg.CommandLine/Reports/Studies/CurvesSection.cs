using Ikg.Explanations;
using Ikg.Numerics;
using OxyPlot;
using OxyPlot.Series;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Each alternative's mean along one covariate at a time.</summary>
internal static class CurvesSection
{
    private const int MostCharts = 6, Points = 100;

    public static void Add(HtmlPage page, Findings findings)
    {
        if (findings.Influences.Count == 0)
        {
            return;
        }

        page.Heading("Mean results");
        page.Paragraph(
            "A band holds the true mean with 95% probability; single results scatter more widely."
            + (findings.Rule.Availability.IsEverywhere ? "" : " A line stops where it is not allowed, or likely fails.")
            + (findings.Covariates.Count > 1 ? " Each chart holds the other covariates at their typical values." : "")
            + (findings.Influences.Count > MostCharts ? $" These are the {MostCharts} most influential covariates." : ""));
        page.Figures(findings.Influences.Take(MostCharts).Select(influence => Draw(findings, influence.Covariate)));
    }

    public static PlotModel Draw(Findings findings, int index)
    {
        Covariate covariate = findings.Covariates[index];
        bool levels = covariate.Kind == CovariateKind.Categorical;
        double[] values =
            [covariate.Min, .. CovariateAxis.Cells(covariate, Points).Select(cell => cell.Value), covariate.Max];
        values = [.. values.Distinct()];
        double[][] points = [.. values.Select(value => Forecast.With(findings.Typical, index, value))];
        var forecast = new Forecast(findings.Rule, points);
        var standings = new Regrets(findings.Rule, PointList.Of(findings.Covariates.Count, points));
        ChartSeries Curve(int a, int style)
        {
            double aside = levels ? CovariateAxis.Aside(covariate, style, findings.Featured.Count) : 0;
            IEnumerable<double> means = forecast.Means[a].Select((mean, i) => standings.IsOpen(i, a) ? mean : double.NaN);
            ChartSeries line = findings.Series(a, values.Select(value => value + aside), means);
            return line with { Band = [.. values.Select((_, i) => forecast.BandAt(a, i))] };
        }

        // Levels have no order, so a line or a band between them would mislead.
        ChartSeries[] curves = [.. findings.Featured.Select(Curve)];
        ChartSeries[] drawn = levels ? [.. curves.Select(curve => curve with { Scatter = true, Band = null })] : curves;
        string measure = Labels.Capital(Labels.Short(new ResultWords(findings.Rule).Measure, 40)) + Labels.Unit(findings.Result);
        PlotModel model = CovariateAxis.Plot(
            new Chart($"Mean by {Labels.Short(covariate.Name)}", "", measure, drawn) { LogY = findings.IsLog }, covariate);
        if (levels)
        {
            Array.ForEach(curves, curve => model.Series.Add(Whiskers(curve)));
        }

        return model;
    }

    private static LineSeries Whiskers(ChartSeries curve)
    {
        var whiskers = new LineSeries { Color = Palette.Colour(curve.Style!.Value), StrokeThickness = 1.5 };
        foreach ((double x, _, var band) in curve.X.Zip(curve.Y, curve.Band!).Where(each => double.IsFinite(each.Second)))
        {
            whiskers.Points.AddRange([new DataPoint(x, band.Low), new DataPoint(x, band.High), DataPoint.Undefined]);
        }

        return whiskers;
    }
}
