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
        double Edge(double index) => range.Lower + ((range.Upper - range.Lower) * (index / count));
        return [.. Enumerable.Range(0, count).Select(i => (Edge(i), Edge(i + 1), covariate.Snap(Edge(i + 0.5))))];
    }

    public static void Span(Axis axis, Covariate covariate)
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

    /// <summary>Moves an alternative's marks a little aside from a discrete value, so that they do not hide another's.</summary>
    public static double Aside(Covariate covariate, int style, int styles) =>
        covariate.Kind == CovariateKind.Continuous ? 0 : 0.6 * (((style + 0.5) / styles) - 0.5);
}
