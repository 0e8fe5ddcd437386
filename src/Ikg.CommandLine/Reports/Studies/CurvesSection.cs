using OxyPlot;
using OxyPlot.Series;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Each alternative's mean along one covariate at a time.</summary>
internal static class CurvesSection
{
    /// <summary>The standard deviations on each side of a normal's mean that hold 95% of it.</summary>
    public const double Band = 1.96;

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
            + (findings.Covariates.Count > 1 ? " Each chart holds the other covariates at their typical values." : "")
            + (findings.Influences.Count > MostCharts ? $" These are the {MostCharts} most influential covariates." : ""));
        page.Figures(findings.Influences.Take(MostCharts).Select(influence => Draw(findings, influence.Covariate)));
    }

    private static PlotModel Draw(Findings findings, int index)
    {
        Covariate covariate = findings.Covariates[index];
        bool levels = covariate.Kind == CovariateKind.Categorical;
        double[] values =
            [covariate.Min, .. CovariateAxis.Cells(covariate, Points).Select(cell => cell.Value), covariate.Max];
        values = [.. values.Distinct()];
        var forecast = new Forecast(findings.Rule, [.. values.Select(value => Forecast.With(findings.Typical, index, value))]);
        ChartSeries Curve(int alternative, int style)
        {
            double aside = levels ? CovariateAxis.Aside(covariate, style, findings.Featured.Count) : 0;
            ChartSeries means = findings.Series(alternative, values.Select(value => value + aside), forecast.Means[alternative]);
            return means with { Margin = [.. forecast.Deviations[alternative].Select(deviation => Band * deviation)] };
        }

        // Levels have no order, so a line or a band between them would mislead.
        ChartSeries[] curves = [.. findings.Featured.Select(Curve)];
        ChartSeries[] drawn = levels ? [.. curves.Select(curve => curve with { Scatter = true, Margin = null })] : curves;
        string name = Labels.Short(covariate.Name);
        PlotModel model = new Chart($"Mean by {name}", name, "Mean result", drawn).ToModel();
        CovariateAxis.Span(model.Axes[0], covariate);
        if (levels)
        {
            Array.ForEach(curves, curve => model.Series.Add(Whiskers(curve)));
        }

        return model;
    }

    private static LineSeries Whiskers(ChartSeries curve)
    {
        var whiskers = new LineSeries { Color = Palette.Colour(curve.Style!.Value), StrokeThickness = 1.5 };
        foreach ((double x, double y, double margin) in curve.X.Zip(curve.Y, curve.Margin!))
        {
            whiskers.Points.AddRange([new DataPoint(x, y - margin), new DataPoint(x, y + margin), DataPoint.Undefined]);
        }

        return whiskers;
    }
}
