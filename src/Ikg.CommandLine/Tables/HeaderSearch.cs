using System.Text.RegularExpressions;

namespace Ikg.CommandLine.Tables;

/// <summary>Finds a table's header and separator: the line, and the way to split it, that name the most known columns.</summary>
internal sealed partial class HeaderSearch
{
    /// <summary>A title in quotes may run over several lines.</summary>
    private const int LinesInHeader = 20;

    private readonly TableLayout _layout;
    private readonly NameIndex _titles;
    private readonly TableColumn[] _columns;

    private HeaderSearch(TableLayout layout)
    {
        TableColumn[] aliased = [.. layout.Columns.Where(column => column.Alias is not null)];
        (_layout, _columns) = (layout, [.. layout.Columns, .. aliased]);
        _titles = new NameIndex([.. layout.Columns.Select(column => column.Name), .. aliased.Select(column => column.Alias!)]);
    }

    /// <exception cref="IkgInputException">There is no header with the required columns.</exception>
    public static TableHeader Find(TextReader text, TableLayout layout, string file)
    {
        char[] buffer = new char[TableLimits.LineCharacters + 1];
        string start = new(buffer, 0, text.ReadBlock(buffer));
        if (start.Length == buffer.Length && !start.AsSpan().ContainsAny('\r', '\n'))
        {
            throw RowReader.TooLong(file, 1);
        }

        TableHeader header =
            new HeaderSearch(layout).Best(start) ?? throw new IkgInputException($"{file} has no table. {layout.Advice}");
        header.Check(file);
        return header;
    }

    [GeneratedRegex("\r\n?|\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex("^\"?sep=([,;\t|: ])", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    // Not Regex.Matches, which Take would count, and so keep a match for every line of the text.
    private static IEnumerable<int> LineStarts(string text)
    {
        yield return 0;
        for (Match end = LineEnd().Match(text); end.Success; end = end.NextMatch())
        {
            yield return end.Index + end.Length;
        }
    }

    private TableHeader? Best(string text)
    {
        // A tab comes first so that it wins for a single column, whose commas are then decimal marks.
        string separators = SeparatorLine().Match(text) is { Success: true } stated ? stated.Groups[1].Value + "\t,;|" : "\t,;|";
        int[] starts = [.. LineStarts(text).Take(TableLimits.LinesAboveHeader + LinesInHeader + 1)];
        TableHeader? best = null;
        for (int line = 0; line < Math.Min(starts.Length, TableLimits.LinesAboveHeader + 1); line++)
        {
            string lines =
                text[starts[line]..(line + LinesInHeader < starts.Length ? starts[line + LinesInHeader] : text.Length)];
            TableHeader? candidate = separators.Select(separator => Split(lines, separator, starts[line], line)).MaxBy(Merit);
            if (candidate?.Matches == 0 && best is { Missing: null })
            {
                break;
            }

            best = Merit(candidate).CompareTo(Merit(best)) > 0 ? candidate : best;
        }

        return best;

        static (int, int) Merit(TableHeader? header) => header is null ? (-1, 0) : (header.Matches, header.Titles.Length);
    }

    private TableHeader? Split(string lines, char separator, int offset, int linesBefore)
    {
        using var row = new RowReader(new StringReader(lines), separator, "", 0);
        try
        {
            if (!row.MoveNext() || row.Line > 1)
            {
                return null;
            }
        }
        catch (IkgInputException)
        {
            // A title line may have any quotes.
            return null;
        }

        string[] titles = [.. Enumerable.Range(0, row.Count).Select(column => row[column].ToString())];
        return new TableHeader(titles, _layout, title => _titles.Find(title) is >= 0 and int index ? _columns[index] : null)
        {
            Separator = separator,
            Offset = offset,
            LinesBefore = linesBefore,
            Width = row.Width,
        };
    }
}
