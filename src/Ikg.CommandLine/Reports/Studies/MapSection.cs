using OxyPlot;
using static Ikg.CommandLine.Reports.Studies.Labels;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>The best alternative over the most influential covariates, beside where the samples went.</summary>
internal static class MapSection
{
    private const int MostDots = 2000;

    public static void Add(HtmlPage page, Findings findings)
    {
        if (findings.Influences.Count == 0)
        {
            return;
        }

        int[] axes = [.. findings.Influences.Take(2).Select(influence => influence.Covariate)];
        string held = findings.DescribeTypical(except: axes);
        page.Heading("Which alternative is best where");
        page.Paragraph(
            $"The map is pale where the choice has less than an {Percent(BestMap.Sure)} chance of being right."
            + (held.Length > 0 ? $" It holds the other covariates at typical values: {held}." : "")
            + (findings.Results.Count > MostDots ? $" The dots are a random {MostDots} of the results." : ""));
        page.Figures([BestMap.Draw(findings, axes[0], axes.Length > 1 ? axes[1] : null), Samples(findings, axes)]);
        page.Paragraph("A covariate's influence is what the choices would lose per case if each went by another case's value of it.");
        page.Table(
            ["Covariate", "Values", "Influence"],
            findings.Influences.Select(influence => new[]
            {
                findings.Covariates[influence.Covariate].Name,
                Values(findings.Covariates[influence.Covariate]),
                Number(influence.OnChoice, 2),
            }),
            textColumns: 2);
    }

    private static PlotModel Samples(Findings findings, int[] axes)
    {
        Trial[] shuffled = [.. findings.Results];
        new SeededRandom(0).Shuffle(shuffled);
        ILookup<int, Trial> shown = shuffled.Take(MostDots).ToLookup(trial => trial.Alternative);
        Covariate across = findings.Covariates[axes[0]];
        Covariate? up = axes.Length > 1 ? findings.Covariates[axes[1]] : null;
        ChartSeries Dots(int alternative, int style) => findings.Series(
            alternative,
            shown[alternative].Select(trial => trial.X[axes[0]] + CovariateAxis.Aside(across, style, findings.Featured.Count)),
            shown[alternative].Select(trial => up is null ? trial.Result!.Value.Value : trial.X[axes[1]])) with { Scatter = true };

        PlotModel model = new Chart("Where the samples went", Short(across.Name), Short(up?.Name ?? "Result"), [.. findings.Featured.Select(Dots)])
            .ToModel();
        foreach ((int covariate, OxyPlot.Axes.Axis axis) in axes.Zip(model.Axes))
        {
            // Old results may lie outside the range, and a dot on its edge should be seen whole.
            CovariateAxis.Span(axis, findings.Covariates[covariate]);
            double low = Math.Min(axis.Minimum, findings.Results.Min(trial => trial.X[covariate]));
            double high = Math.Max(axis.Maximum, findings.Results.Max(trial => trial.X[covariate]));
            (axis.Minimum, axis.Maximum) = (low - (0.015 * (high - low)), high + (0.015 * (high - low)));
        }

        return model;
    }
}
