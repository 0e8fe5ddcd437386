using System.Text.RegularExpressions;
using System.Xml.Linq;
using Ikg.CommandLine.Reports;

namespace Ikg.CommandLine.Tests.Reports;

public sealed partial class ChartTests
{
    [Theory]
    [InlineData("<b>x</b> & \"y\"")]
    [InlineData("a_{1}^{2}")]
    [InlineData("größe τ 年齢 😀")]
    public void Text_is_shown_as_it_was_typed(string text)
    {
        string[] shown = Texts(new Chart(text, text, text, [new ChartSeries(text, [0, 1], [1, 2])]));
        Assert.Equal(4, shown.Count(label => label.Replace("\u200B", "", StringComparison.Ordinal) == text));
    }

    /// <summary>A digit of Helvetica or Arial is 0.556 em wide.</summary>
    [Fact]
    public void Text_is_measured_in_pixels() =>
        Assert.Equal(10 * 0.556 * 12, new TextMeasurer().MeasureText("0123456789", "", 12, 400).Width, 0.1);

    [Fact]
    public void Characters_that_xml_refuses_become_spaces() =>
        Assert.Contains("a b c", Texts(new Chart("a\u0001b\uD800c", "x", "y", [new ChartSeries("s", [0, 1], [1, 2])])));

    [Theory]
    [InlineData(0.015, 0.6, "0.02 0.05 0.1 0.2 0.5")]
    [InlineData(0.54, 0.65, "0.54 0.56 0.58 0.6 0.62 0.64")]
    [InlineData(0.009, 110, "0.01 0.1 1 10 100")]
    public void A_logarithmic_axis_has_round_labels_whatever_its_range(double low, double high, string labels) =>
        Assert.Contains(
            labels, string.Join(' ', Texts(new Chart("t", "x", "y", [new("s", [1000, 2000], [low, high])]) { LogY = true })));

    [Theory]
    [InlineData]
    [InlineData(3.0)]
    [InlineData(2.0, 2.0)]
    [InlineData(1.0, 0.0)]
    [InlineData(1.0, double.NaN, double.PositiveInfinity)]
    public void Awkward_values_still_make_a_chart(params double[] values)
    {
        var series =
            new ChartSeries("s", [.. values.Select((_, i) => (double)i)], values) { Margin = [.. values.Select(_ => 5.0)] };
        string svg = Svg.Render(new Chart("title", "x", "y", [series]) { LogY = true }.ToModel(), "id");
        Assert.Contains(">title<", svg);
        Assert.DoesNotMatch("NaN|Infinity|∞", svg);
    }

    [Fact]
    public void Charts_on_one_page_keep_their_own_clip_paths()
    {
        var chart = new Chart("t", "x", "y", [new ChartSeries("s", [0, 1], [1, 2])]);
        string page =
            new HtmlPage("<i>").Figures(chart, chart).Table(["<i>"], [["<i>"]]).List(["<i>"]).Paragraph("<i>").ToString();
        string[] ids = [.. Id().Matches(page).Select(match => match.Groups[1].Value)];
        Assert.NotEmpty(ids);
        Assert.Distinct(ids);
        Assert.All(ids, id => Assert.Contains($"url(#{id})", page));
        Assert.DoesNotContain("<i>", page);
    }

    private static string[] Texts(Chart chart) =>
        [.. XElement.Parse(Svg.Render(chart.ToModel(), "id")).Descendants().Where(node => node.Name.LocalName == "text")
            .Select(node => node.Value)];

    [GeneratedRegex(" id=\"([^\"]+)\"")]
    private static partial Regex Id();
}
