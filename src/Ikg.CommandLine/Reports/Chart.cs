using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Ikg.CommandLine.Reports;

/// <summary>Lines with bands, or dots, on labelled axes. Titles, labels and names may be any text.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<ChartSeries> Series)
{
    private const int MostMarkersOnALine = 15;

    /// <summary>Whether the y axis is logarithmic. It stays linear if a value is not positive.</summary>
    public bool LogY { get; init; }

    /// <summary>Whether the x axis is logarithmic, which needs positive positions.</summary>
    public bool LogX { get; init; }

    /// <summary>The distance between the x axis's labels; automatic when NaN.</summary>
    public double XStep { get; init; } = double.NaN;

    /// <summary>The plot, which a caller may add to before it goes on a page.</summary>
    public PlotModel ToModel()
    {
        var model = new PlotModel
        {
            Title = Svg.Literal(Title),
            TitleFontSize = 14,
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(8, 8, 16, 8),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 32,
            LegendItemSpacing = 16,
            LegendLineSpacing = 4,
        });

        double[] values = [.. Series.SelectMany(series => series.Y).Where(double.IsFinite)];
        bool logarithmic = LogY && values.All(value => value > 0) && (values.Length > 0 || Series is []);
        Axis bottom = LogX ? new RoundLogarithmicAxis() : new LinearAxis { MajorStep = XStep };
        model.Axes.Add(Label(bottom, AxisPosition.Bottom, XLabel));
        model.Axes.Add(Label(logarithmic ? new RoundLogarithmicAxis() : new LinearAxis(), AxisPosition.Left, YLabel));

        // Bands go first, so that none covers a line.
        double floor = logarithmic ? values.DefaultIfEmpty().Min() / 2 : double.NegativeInfinity;
        ChartSeries[] styled = [.. Series.Select((series, index) => series with { Style = series.Style ?? index })];
        Array.ForEach([.. styled.SelectMany(series => Bands(series, floor))], model.Series.Add);
        Array.ForEach([.. styled.Select(Line)], model.Series.Add);
        return model;
    }

    private static Axis Label(Axis axis, AxisPosition position, string label)
    {
        (axis.Position, axis.Title, axis.StringFormat) = (position, Svg.Literal(label), "G10");
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(230, 230, 230));
        (axis.MinimumPadding, axis.MaximumPadding, axis.MinorTickSize, axis.AxisTitleDistance) = (0.02, 0.02, 0, 8);

        // The default spacing leaves a chart of this height only two or three labels.
        axis.IntervalLength = position == AxisPosition.Left ? 35 : axis.IntervalLength;
        return axis;
    }

    /// <summary>One for each stretch of the line between its gaps.</summary>
    private static List<AreaSeries> Bands(ChartSeries series, double floor)
    {
        IEnumerable<(double Low, double High)> ends = series.Band
            ?? series.Margin?.Zip(series.Y, (half, y) => double.IsFinite(half) ? (Math.Max(y - half, floor), y + half) : (y, y))
            ?? [];
        List<AreaSeries> bands = [];
        foreach ((int i, (double low, double high)) in ends.Index().Where(each => double.IsFinite(series.Y[each.Index])))
        {
            if (i == 0 || !double.IsFinite(series.Y[i - 1]))
            {
                bands.Add(new AreaSeries
                {
                    Fill = OxyColor.FromAColor(50, Palette.Colour(series.Style!.Value)),
                    Color = OxyColors.Transparent,
                    Color2 = OxyColors.Transparent,
                });
            }

            bands[^1].Points.Add(new DataPoint(series.X[i], high));
            bands[^1].Points2.Add(new DataPoint(series.X[i], low));
        }

        return bands;
    }

    private static LineSeries Line(ChartSeries series)
    {
        int style = series.Style!.Value;
        var line = new LineSeries
        {
            Title = Svg.Literal(series.Name),
            Color = Palette.Colour(style),
            LineStyle = series.Scatter ? LineStyle.None : Palette.Dash(style),
            MarkerType = series.Scatter || series.X.Count <= MostMarkersOnALine ? Palette.Marker(style) : MarkerType.None,
            MarkerFill = Palette.Colour(style),
            MarkerSize = 3,
        };
        line.Points.AddRange(series.X.Zip(series.Y, (x, y) => new DataPoint(x, double.IsFinite(y) ? y : double.NaN)));
        return line;
    }
}
