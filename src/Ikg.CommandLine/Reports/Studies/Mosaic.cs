using OxyPlot;
using OxyPlot.Annotations;
using Cell = (double From, double To, double Value);

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Colours the cells of a map, beneath any dots.</summary>
internal static class Mosaic
{
    /// <summary>One rectangle for each run of a colour, which keeps the page small.</summary>
    public static void PaintRow(PlotModel model, Cell[] columns, Cell row, OxyColor[] colours)
    {
        for (int first = 0, last = 0; last < colours.Length; last++)
        {
            if (last + 1 == colours.Length || colours[last + 1] != colours[first])
            {
                model.Annotations.Add(new RectangleAnnotation
                {
                    MinimumX = columns[first].From,
                    MaximumX = columns[last].To,
                    MinimumY = row.From,
                    MaximumY = row.To,
                    Layer = AnnotationLayer.BelowSeries,
                    Fill = colours[first],
                    EdgeRenderingMode = EdgeRenderingMode.PreferSpeed,
                });
                first = last + 1;
            }
        }
    }
}
