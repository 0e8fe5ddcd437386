using OxyPlot;
using OxyPlot.Axes;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Lays a covariate along a chart's axis.</summary>
internal static class CovariateAxis
{
    private const int MostLabels = 8;

    /// <summary>Cuts the range into cells, each with the value that stands for it: one for each value, if they are few.</summary>
    public static (double From, double To, double Value)[] Cells(Covariate covariate, int most)
    {
        CovariateRange range = covariate.Range;
        int count = range.IsDiscrete ? (int)Math.Min(most, covariate.Width + 1) : most;
        bool eachValue = range.IsDiscrete && count > covariate.Width;
        double Edge(int index) =>
            eachValue ? range.Lower + index
            : range.IsDiscrete ? Math.Round(covariate.AtShare((double)index / count) - 0.5) + 0.5
            : covariate.AtShare((double)index / count);
        return
        [
            .. Enumerable.Range(0, count).Select(i => (From: Edge(i), To: Edge(i + 1))).Where(cell => cell.To > cell.From)
                .Select(cell => (cell.From, cell.To, covariate.Snap(Between(covariate, cell.From, cell.To, 0.5)))),
        ];
    }

    /// <summary>The value that lies a share of the way from one to another, on the covariate's scale.</summary>
    public static double Between(Covariate covariate, double from, double to, double share) =>
        covariate.Move(from, share * (covariate.Position(to) - covariate.Position(from)));

    /// <summary>Draws a chart with a covariate along its bottom, and perhaps another up its side.</summary>
    public static PlotModel Plot(Chart chart, Covariate across, Covariate? up = null)
    {
        PlotModel model = (chart with
        {
            XLabel = Labels.Short(across.Name),
            YLabel = up is null ? chart.YLabel : Labels.Short(up.Name),
            LogX = across.Scale == Scale.Log,
            LogY = up is null ? chart.LogY : up.Scale == Scale.Log,
        }).ToModel();
        Span(model.Axes[0], across);
        if (up is not null)
        {
            Span(model.Axes[1], up);
        }

        return model;
    }

    /// <summary>Old results may lie outside the range, and a dot on its edge should be seen whole.</summary>
    public static void Widen(Axis axis, Covariate covariate, IEnumerable<double> values)
    {
        (double low, double high) = (values.Append(axis.Minimum).Min(), values.Append(axis.Maximum).Max());
        (axis.Minimum, axis.Maximum) = (Between(covariate, low, high, -0.015), Between(covariate, low, high, 1.015));
    }

    /// <summary>Moves an alternative's marks a little aside from a discrete value, so that they do not hide another's.</summary>
    public static double Aside(Covariate covariate, int style, int styles) =>
        covariate.Kind == CovariateKind.Continuous ? 0 : 0.6 * (((style + 0.5) / styles) - 0.5);

    private static void Span(Axis axis, Covariate covariate)
    {
        (axis.Minimum, axis.Maximum) = (covariate.Range.Lower, covariate.Range.Upper);
        if (covariate.Kind == CovariateKind.Categorical)
        {
            int step = (int)Math.Ceiling(covariate.Levels.Count / (double)MostLabels);
            int room = axis.Position == AxisPosition.Bottom ? 60 * step / covariate.Levels.Count : 16;
            axis.MajorStep = step;
            axis.LabelFormatter = level => Svg.Literal(Labels.Short(Labels.Value(covariate, level), room));
        }
        else if (covariate.Kind == CovariateKind.Integer)
        {
            axis.MinimumMajorStep = 1;
        }
    }
}
