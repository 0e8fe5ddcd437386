using OxyPlot;

namespace Ikg.CommandLine.Reports;

/// <summary>
/// Okabe and Ito's colours, which colour-blind readers can tell apart, each with a dash and a marker of its own.
/// </summary>
internal static class Palette
{
    private static readonly string[] Colours =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#000000", "#56B4E9", "#F0E442"];
    private static readonly LineStyle[] Dashes =
        [LineStyle.Solid, LineStyle.Dash, LineStyle.DashDot, LineStyle.Dot, LineStyle.LongDash];
    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>The colours that differ; later indices repeat them.</summary>
    public static int Count => Colours.Length;

    /// <summary>A colour as CSS and SVG write it.</summary>
    public static string Hex(int index) => Colours[index % Colours.Length];

    public static OxyColor Colour(int index) => OxyColor.Parse(Hex(index));

    public static LineStyle Dash(int index) => Dashes[index % Dashes.Length];

    public static MarkerType Marker(int index) => Markers[(index + (index / Colours.Length)) % Markers.Length];
}
