using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Ikg.CommandLine.Reports;

/// <summary>Turns a plot into SVG that scales with its page, and that can share the page with others.</summary>
internal static partial class Svg
{
    public const int Width = 520, Height = 380;

    /// <summary>
    /// Makes users' text safe as an OxyPlot title, where <c>_{</c> starts a subscript and XML refuses control codes.
    /// </summary>
    public static string Literal(string text) => ScriptStart().Replace(NotXml().Replace(text, " "), "\u200B");

    /// <param name="model">The plot.</param>
    /// <param name="id">Unique on the page, since OxyPlot numbers every plot's clip paths from 1.</param>
    /// <param name="width">The width at which text has its stated size.</param>
    /// <param name="height">The height at that width.</param>
    public static string Render(PlotModel model, string id, int width = Width, int height = Height)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(model, width, height, isDocument: false, new TextMeasurer()));
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"Chart '{model.Title}' could not be drawn.", error);
        }

        foreach (XAttribute attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" => $"{id}-{attribute.Value}",
                "clip-path" => attribute.Value.Replace("#", $"#{id}-", StringComparison.Ordinal),
                "font-family" => "Helvetica, Arial, sans-serif",
                "points" => ExcessDigits().Replace(attribute.Value, ""),
                _ => attribute.Value,
            };
        }

        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", model.Title);
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    [GeneratedRegex(@"(?<=[_^])(?=\{)")]
    private static partial Regex ScriptStart();

    [GeneratedRegex(@"[\p{Cc}\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex NotXml();

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex ExcessDigits();
}
