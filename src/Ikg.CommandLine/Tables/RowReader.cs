using nietras.SeparatedValues;

namespace Ikg.CommandLine.Tables;

/// <summary>Splits text into rows of trimmed, unquoted cells, and skips the empty rows.</summary>
/// <param name="text">The text, which this reader disposes.</param>
/// <param name="separator">What stands between cells.</param>
/// <param name="name">The file's name, for messages.</param>
/// <param name="linesBefore">How many of the file's lines precede <paramref name="text"/>.</param>
internal sealed class RowReader(TextReader text, char separator, string name, int linesBefore) : IRows
{
    /// <summary>What may surround a cell's text without being part of it.</summary>
    public const string Padding = " \t\r\n\0\u00A0\u200B\u202F\u3000\uFEFF";

    private SepReader? _reader;
    private int _nextLine = linesBefore + 1;

    public int Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>The number of cells, empty ones at the end included.</summary>
    public int Width => _reader!.Current.ColCount;

    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            ReadOnlySpan<char> cell = (uint)column < Count ? Trim(_reader!.Current[column].Span) : [];
            return cell is not ['"', .. var inner, '"']
                ? cell
                : Trim(inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner);
        }
    }

    public static IkgInputException TooLong(string file, int line) => new(
        $"{file}, line {line}: The row is longer than {TableLimits.LineCharacters:N0} characters, which is the limit. "
        + "Is a quote left open?");

    // Where semicolons separate, the point in 1.234 may well group thousands.
    public CellKind KindOf(int column) => separator == ';' && this[column].Contains('.') ? CellKind.Text : CellKind.Untyped;

    public bool MoveNext()
    {
        for (Count = 0; Count == 0;)
        {
            Line = _nextLine;
            if (!Advance())
            {
                return false;
            }

            SepReader.Row row = _reader!.Current;
            _nextLine = linesBefore + row.LineNumberToExcl;
            Check(row);
            for (Count = row.ColCount; Count > 0 && this[Count - 1].IsEmpty;)
            {
                Count--;
            }
        }

        return true;
    }

    public void Dispose()
    {
        _reader?.Dispose();
        text.Dispose();
    }

    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) =>
        cell is [> ' ' and <= '~', .., > ' ' and <= '~'] ? cell : cell.Trim(Padding);

    private bool Advance()
    {
        try
        {
            _reader ??= new SepReaderOptions(Sep.New(separator)) { HasHeader = false, DisableColCountCheck = true }.From(text);
            return _reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            // Sep's own limit on a row, far above ours.
            throw TooLong(name, Line);
        }
    }

    // Sep takes any quote as the start of a quoted run, so a stray one would silently swallow the rows after it.
    private void Check(SepReader.Row row)
    {
        if (row.Span.Length > TableLimits.LineCharacters)
        {
            throw TooLong(name, Line);
        }

        for (int column = row.Span.Contains('"') ? 0 : row.ColCount; column < row.ColCount; column++)
        {
            ReadOnlySpan<char> cell = Trim(row[column].Span);
            bool sound = cell is ['"', .. var inner, '"']
                ? inner.Count('"') == 2 * inner.Count("\"\"")
                : !cell.ContainsAny(separator, '\r', '\n');
            if (!sound)
            {
                throw new IkgInputException(
                    $"{name}, line {Line}, column {column + 1}: A quote (\") is not closed. "
                    + "To keep it, put the cell in quotes and double it.");
            }
        }
    }
}
