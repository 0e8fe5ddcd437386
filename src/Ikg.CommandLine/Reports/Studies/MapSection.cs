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
        string held = findings.Describe(findings.Typical, except: axes);
        page.Heading("Which alternative is best where");
        page.Paragraph(
            $"The map is pale where the choice has less than an {Percent(BestMap.Sure)} chance of being right."
            + (held.Length > 0 ? $" It holds the other covariates at typical values: {held}." : "")
            + (findings.Results.Count > MostDots ? $" The dots are a random {MostDots} of the results." : ""));
        page.Figures([BestMap.Draw(findings, axes[0], axes.Length > 1 ? axes[1] : null), Samples(findings, axes)]);
        bool bars = findings.Influences.Any(influence => influence.Barred > 0);
        page.Paragraph(
            "A covariate's influence is the loss per case from choosing with its values shuffled among the cases."
            + (bars ? " Some of those choices would not be allowed, or would likely fail; they are counted as barred." : ""));
        Covariate Of(Influence influence) => findings.Covariates[influence.Covariate];
        page.Table(
            findings.Influences,
            [
                ("Covariate", each => Of(each).Name),
                ("Description", each => Of(each).Description),
                ("Values", each => Values(Of(each))),
            ],
            ($"Influence{findings.LossUnit}", each => Number(each.OnChoice, 2)),
            ("Barred", each => bars ? Percent(each.Barred) : null));
    }

    private static PlotModel Samples(Findings findings, int[] axes)
    {
        Trial[] shuffled = [.. findings.Results];
        new SeededRandom(0).Shuffle(shuffled);
        ILookup<int, Trial> byStyle = shuffled.Take(MostDots).ToLookup(trial => findings.Featured.IndexOf(trial.Alternative));
        double Place(Trial trial, int axis, int style) => axis == axes.Length
            ? findings.Result.FromModel(trial.Result!.Value.Value)
            : trial.X[axes[axis]] + CovariateAxis.Aside(findings.Covariates[axes[axis]], style, findings.Featured.Count);
        IEnumerable<double> Places(int axis, int style) => byStyle[style].Select(trial => Place(trial, axis, style));
        ChartSeries Dots(int alternative, int style) =>
            findings.Series(alternative, Places(0, style), Places(1, style)) with { Scatter = true };

        string result = Capital(Short(findings.Result.Name ?? "result")) + Unit(findings.Result);
        PlotModel model = CovariateAxis.Plot(
            new Chart("Where the samples went", "", result, [.. findings.Featured.Select(Dots)]) { LogY = findings.IsLog },
            findings.Covariates[axes[0]],
            axes.Length > 1 ? findings.Covariates[axes[1]] : null);
        if (byStyle.Contains(-1))
        {
            var others = new ScatterSeries { Title = "others", MarkerSize = 2, MarkerFill = OxyColors.Gray };
            others.Points.AddRange(byStyle[-1].Select(trial => new ScatterPoint(Place(trial, 0, -1), Place(trial, 1, -1))));
            model.Series.Add(others);
        }

        foreach ((int covariate, Axis axis) in axes.Zip(model.Axes))
        {
            CovariateAxis.Widen(axis, findings.Covariates[covariate], findings.Results.Select(trial => trial.X[covariate]));
        }

        return model;
    }
}
