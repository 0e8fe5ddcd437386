using System.Text;
using System.Text.RegularExpressions;
using Ikg.Specs;

namespace Ikg.CommandLine.Tables;

/// <summary>A table in a text file, in whichever encoding and with whichever separator.</summary>
internal sealed partial class TextSource : ITableSource
{
    /// <summary>A title in quotes may run over several lines.</summary>
    private const int LinesInHeader = 20;

    private readonly Stream _stream;
    private readonly Encoding? _encoding;
    private readonly WesternFallback _fallback = new();

    /// <exception cref="IkgInputException">There is no header with the required columns.</exception>
    public TextSource(Stream stream, string name, TableLayout layout, TableSettings settings)
    {
        (_stream, Name, _encoding) = (stream, name, settings.Encoding);
        if (_encoding is not null)
        {
            CodePages.Check(Decode(), _encoding, name);
        }

        string start = ReadStart();
        if (settings.Sheet is not null)
        {
            throw new IkgInputException($"{name} is not a workbook, so it has no sheet '{settings.Sheet}'. Leave --sheet out.");
        }

        int[] starts = [.. LineStarts(start).Take(TableLimits.LinesAboveHeader + LinesInHeader + 1)];
        bool isLong = starts.Length > TableLimits.LinesAboveHeader + 1;
        Header = HeaderSearch.Find(Lines(start, starts), layout) ?? throw HeaderSearch.NoTable(name, layout, isLong);
        Header.Check(this, isLong);
    }

    public string Name { get; }

    public TableHeader Header { get; }

    public string? EncodingNotice => _fallback.WasUsed ? WesternFallback.Notice(Name) : null;

    public IRows OpenRows()
    {
        TextReader text = Decode();
        text.ReadBlock(new char[Header.Row.Offset]);
        var rows = new RowReader(text, Header.Row.Separator, Name, Header.Row.LinesBefore);
        rows.MoveNext();
        return rows;
    }

    public string Place(int line) => $"{Name}, line {line}";

    public string Place(int line, int column) => $"{Place(line)}, column {column + 1}";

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

    private static IEnumerable<IEnumerable<HeaderRow>> Lines(string text, int[] starts)
    {
        // A tab comes first so that it wins for a single column, whose commas are then decimal marks.
        string separators = SeparatorLine().Match(text) is { Success: true } stated ? stated.Groups[1].Value + "\t,;|" : "\t,;|";
        return starts.Take(TableLimits.LinesAboveHeader + 1).Select((start, line) =>
        {
            string lines = text[start..(line + LinesInHeader < starts.Length ? starts[line + LinesInHeader] : text.Length)];
            return separators.Select(separator => Split(lines, separator, start, line)).OfType<HeaderRow>();
        });
    }

    private static HeaderRow? Split(string lines, char separator, int offset, int linesBefore)
    {
        using var row = new RowReader(new StringReader(lines), separator, "", 0);
        try
        {
            return row.MoveNext() && row.Line == 1
                ? new HeaderRow(HeaderRow.TitlesOf(row), linesBefore)
                {
                    Separator = separator,
                    Offset = offset,
                    Width = row.Width,
                }
                : null;
        }
        catch (IkgInputException)
        {
            // A title line may have any quotes.
            return null;
        }
    }

    private TextReader Decode() => TextFile.Decode(_stream, Name, _fallback, _encoding);

    private string ReadStart()
    {
        using TextReader text = Decode();
        char[] buffer = new char[TableLimits.LineCharacters + 1];
        string start = new(buffer, 0, text.ReadBlock(buffer));
        return start.Length < buffer.Length || start.AsSpan().ContainsAny('\r', '\n') ? start : throw RowReader.TooLong(Name, 1);
    }
}
