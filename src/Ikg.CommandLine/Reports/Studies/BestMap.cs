using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using Cell = (double From, double To, double Value);

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Colours a plane, or a strip if only one covariate varies, by the best alternative.</summary>
internal static class BestMap
{
    /// <summary>The probability of being best from which a choice is drawn in full colour.</summary>
    public const double Sure = 0.8;

    private const int Resolution = 120;
    private const double SmallestLabelledShare = 0.03;

    /// <summary>Paler than any alternative's colour.</summary>
    public static readonly OxyColor NothingAllowed = OxyColor.FromRgb(242, 242, 242);

    public static PlotModel Draw(Findings findings, int across, int? up)
    {
        Cell[] columns = CovariateAxis.Cells(findings.Covariates[across], Resolution);
        Cell[] rows = up is int j ? CovariateAxis.Cells(findings.Covariates[j], Resolution) : [(0, 1, 0.5)];
        PlotModel model = Frame(findings, across, up);
        int[][] best = new int[rows.Length][];
        for (int r = 0; r < rows.Length; r++)
        {
            double[] rest = up is int vertical ? Forecast.With(findings.Typical, vertical, rows[r].Value) : findings.Typical;
            var forecast = new Forecast(findings.Rule, [.. columns.Select(cell => Forecast.With(rest, across, cell.Value))]);
            (int Best, double Probability)[] choices = [.. columns.Select((_, c) => forecast.ChoiceAt(c))];
            OxyColor[] colours = [.. choices.Select(choice => Colour(findings, choice.Best, choice.Probability >= Sure))];
            Mosaic.PaintRow(model, columns, rows[r], colours);
            best[r] = [.. choices.Select(choice => choice.Best)];
        }

        foreach (int alternative in best.SelectMany(row => row).Distinct().Order())
        {
            Name(model, findings, alternative, best, columns, rows);
        }

        return model;
    }

    private static PlotModel Frame(Findings findings, int across, int? up)
    {
        PlotModel model = CovariateAxis.Plot(
            new Chart("Best alternative", "", "", []), findings.Covariates[across], up is int j ? findings.Covariates[j] : null);
        if (up is null)
        {
            (model.Axes[1].Minimum, model.Axes[1].Maximum, model.Axes[1].IsAxisVisible) = (0, 1, false);
        }

        return model;
    }

    private static OxyColor Colour(Findings findings, int alternative, bool sure)
    {
        int style = findings.Featured.IndexOf(alternative);
        byte grey = (byte)(70 + (alternative * 37 % 100));
        return alternative < 0 ? NothingAllowed : OxyColor.Interpolate(
            style < 0 ? OxyColor.FromRgb(grey, grey, grey) : Palette.Colour(style), OxyColors.White, sure ? 0.25 : 0.7);
    }

    /// <summary>Puts an alternative in the legend and, if its region is large, writes its name there.</summary>
    private static void Name(PlotModel model, Findings findings, int alternative, int[][] best, Cell[] columns, Cell[] rows)
    {
        string name = alternative < 0 ? "nothing allowed" : findings.Rule.Alternatives[alternative];
        if (alternative < 0 || findings.Featured.Contains(alternative))
        {
            OxyColor colour = Colour(findings, alternative, sure: true);
            model.Series.Add(new LineSeries { Title = Svg.Literal(Labels.Short(name)), Color = colour, StrokeThickness = 10 });
        }

        (int Row, int Column)[] cells =
            [.. best.SelectMany((row, r) =>
                Enumerable.Range(0, row.Length).Where(c => row[c] == alternative).Select(c => (r, c)))];
        if (cells.Length < SmallestLabelledShare * rows.Length * columns.Length)
        {
            return;
        }

        // The region may be bent or in pieces, so its centre may lie outside it. The name goes where it has most room.
        int Reach((int Row, int Column) from, int up, int right) => Enumerable.Range(1, Resolution)
            .TakeWhile(step => best.ElementAtOrDefault(from.Row + (step * up)) is { } row
                && from.Column + (step * right) is var column && (uint)column < row.Length && row[column] == alternative)
            .Count();
        (int r, int c) = cells.MaxBy(cell =>
            (1 + Math.Min(Reach(cell, 0, 1), Reach(cell, 0, -1))) * (1 + Math.Min(Reach(cell, 1, 0), Reach(cell, -1, 0))));
        model.Annotations.Add(new TextAnnotation
        {
            Text = Svg.Literal(Labels.Short(name, 16)),
            TextPosition = new DataPoint(columns[c].Value, rows[r].Value),
            TextVerticalAlignment = VerticalAlignment.Middle,
            Background = OxyColor.FromAColor(200, OxyColors.White),
            StrokeThickness = 0,
            Padding = new OxyThickness(3, 1, 3, 1),
        });
    }
}
