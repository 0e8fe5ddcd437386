using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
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
        page.Paragraph(
            "A covariate's influence is the loss per case from choosing with its values shuffled among the cases.");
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
        ILookup<int, Trial> byStyle = shuffled.Take(MostDots).ToLookup(trial => findings.Featured.IndexOf(trial.Alternative));
        double Place(Trial trial, int axis, int style) => axis == axes.Length
            ? trial.Result!.Value.Value
            : trial.X[axes[axis]] + CovariateAxis.Aside(findings.Covariates[axes[axis]], style, findings.Featured.Count);
        IEnumerable<double> Places(int axis, int style) => byStyle[style].Select(trial => Place(trial, axis, style));
        ChartSeries Dots(int alternative, int style) =>
            findings.Series(alternative, Places(0, style), Places(1, style)) with { Scatter = true };

        string[] labels = [.. axes.Select(j => Short(findings.Covariates[j].Name)), "Result"];
        PlotModel model =
            new Chart("Where the samples went", labels[0], labels[1], [.. findings.Featured.Select(Dots)]).ToModel();
        if (byStyle.Contains(-1))
        {
            var others = new ScatterSeries { Title = "others", MarkerSize = 2, MarkerFill = OxyColors.Gray };
            others.Points.AddRange(byStyle[-1].Select(trial => new ScatterPoint(Place(trial, 0, -1), Place(trial, 1, -1))));
            model.Series.Add(others);
        }

        foreach ((int covariate, Axis axis) in axes.Zip(model.Axes))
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
