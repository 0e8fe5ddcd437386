using System.Net;
using System.Text;
using OxyPlot;

namespace Ikg.CommandLine.Reports;

/// <summary>A self-contained page that runs and loads nothing. Every string given to it is shown as text.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;
               max-width: 1080px; margin: 2em auto; padding: 0 1em }
        h1, h2, h3 { line-height: 1.2 } h2 { margin-top: 2em; padding-bottom: .2em; border-bottom: 1px solid #ccc }
        p { max-width: 50em } h1, h2, h3, p, li { overflow-wrap: anywhere }
        .figures { display: flex; flex-wrap: wrap; gap: 1em } .figures svg { max-width: 100%; height: auto }
        .table { overflow-x: auto; margin: 1em 0 } table { border-collapse: collapse }
        th, td { padding: .25em .8em; text-align: left; border-bottom: 1px solid #e4e4e4 } th { border-color: #888 }
        .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap } th.number { white-space: normal }
        .cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(16em, 1fr)); gap: 1em; margin: 1.5em 0 }
        .card { padding: .8em 1em; background: #f4f6f8; border-left: 4px solid #0072B2 } .card.caution { border-color: #D55E00 }
        .card h3 { margin: 0; font-size: 1em; font-weight: normal; color: #555 } .card p { margin: .4em 0 0 }
        .card .answer { font-size: 1.35em; font-weight: bold; line-height: 1.25 }
        @media (max-width: 600px) { body { margin-top: 1em } th, td { padding: .25em .4em } }
        """;

    private readonly StringBuilder _body = new();
    private int _figures;

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public HtmlPage Heading(string text) => Element("h2", text);

    public HtmlPage Subheading(string text) => Element("h3", text);

    public HtmlPage Paragraph(string text) => Element("p", text);

    public HtmlPage List(IEnumerable<string> items) =>
        Markup($"<ul>{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>");

    /// <summary>Adds questions with their answers, side by side as far as they fit.</summary>
    public HtmlPage Cards(params IEnumerable<Card> cards)
    {
        Markup("""<div class="cards">""");
        foreach (Card card in cards)
        {
            Markup($"""<div class="card{(card.IsCaution ? " caution" : "")}">""").Subheading(card.Question);
            Markup($"""<p class="answer">{Escape(card.Answer)}</p>""").Paragraph(card.Reason).Markup("</div>");
        }

        return Markup("</div>");
    }

    /// <param name="headers">The columns' names.</param>
    /// <param name="rows">The cells.</param>
    /// <param name="textColumns">How many columns come before the numbers, which are aligned right.</param>
    public HtmlPage Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows, int textColumns = 1)
    {
        Markup($"""<div class="table"><table><thead>{Row("th", headers)}</thead><tbody>""");
        return Markup(string.Join('\n', rows.Select(row => Row("td", row))) + "</tbody></table></div>");

        string Row(string tag, IEnumerable<string> cells) => $"<tr>{string.Concat(cells.Select((cell, column) =>
            $"<{tag}{(column < textColumns ? "" : " class=\"number\"")}>{Escape(cell)}</{tag}>"))}</tr>";
    }

    /// <summary>Adds a table, less any column whose cells are all null. Text comes before numbers.</summary>
    public HtmlPage Table<T>(
        IReadOnlyList<T> rows,
        (string Title, Func<T, string?> Cell)[] text,
        params (string Title, Func<T, string?> Cell)[] numbers)
    {
        bool IsFilled((string, Func<T, string?> Cell) column) => rows.Any(row => column.Cell(row) is not null);
        (string Title, Func<T, string?> Cell)[] columns = [.. text.Concat(numbers).Where(IsFilled)];
        return Table(
            columns.Select(column => column.Title),
            rows.Select(row => columns.Select(column => column.Cell(row) ?? "")),
            text.Count(IsFilled));
    }

    /// <summary>Adds charts, side by side as far as they fit.</summary>
    public HtmlPage Figures(params IEnumerable<Chart> charts) => Figures(charts.Select(chart => chart.ToModel()));

    /// <summary>Adds plots of any kind. Users' text in them must have been through <see cref="Svg.Literal"/>.</summary>
    public HtmlPage Figures(IEnumerable<PlotModel> plots)
    {
        string drawings = string.Join('\n', plots.Select(plot => Svg.Render(plot, $"figure{++_figures}")));
        return Markup($"""<div class="figures">{drawings}</div>""");
    }

    public override string ToString() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <title>{Escape(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Escape(title)}</h1>
        {_body}</body>
        </html>

        """;

    private HtmlPage Element(string tag, string text) => Markup($"<{tag}>{Escape(text)}</{tag}>");

    private HtmlPage Markup(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}
