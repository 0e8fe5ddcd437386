using OxyPlot;

namespace Ikg.CommandLine.Reports;

/// <summary>Measures text as a browser draws it. OxyPlot's default measures in points, a quarter short of SVG's pixels.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    private const double PixelsPerPoint = 96.0 / 72;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        // Only Latin-1 has known widths. Other letters are taken as an n, and East Asian ones as an M and a space.
        string known = string.Concat((text ?? "").Select(c => c switch { < '\u0100' => $"{c}", < '\u2E80' => "n", _ => "M " }));
        return base.MeasureText(known, "Helvetica", fontSize * PixelsPerPoint, fontWeight);
    }
}
