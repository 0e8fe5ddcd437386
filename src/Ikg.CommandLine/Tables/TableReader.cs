using Ikg.Specs;

namespace Ikg.CommandLine.Tables;

/// <summary>Reads a table as people and spreadsheets save it, one row at a time and in constant memory.</summary>
internal sealed class TableReader : IDisposable
{
    private const int LongestQuoted = 40;

    private readonly Stream _stream;
    private readonly DecimalMarks _statedMark;
    private readonly WesternFallback _fallback = new();
    private DecimalEvidence? _evidence;
    private RowReader _rows;

    /// <param name="stream">The file, which must be able to seek, and which this reader disposes.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="layout">The columns to look for.</param>
    /// <param name="statedMark">The decimal mark, if the user has said which it is.</param>
    public TableReader(Stream stream, string name, TableLayout layout, DecimalMarks statedMark = DecimalMarks.None)
    {
        (_stream, Name, _statedMark) = (stream, name, statedMark);
        try
        {
            using TextReader text = TextFile.Decode(stream, name, _fallback);
            Header = HeaderSearch.Find(text, layout, name);
            _rows = OpenRows();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public string Name { get; }

    public TableHeader Header { get; }

    public int Line => _rows.Line;

    /// <summary>Whether the text so far has had bytes that are not UTF-8.</summary>
    public bool GuessedEncoding => _fallback.WasUsed;

    /// <summary>A cell of the current row; empty for the index −1 of a column that the table lacks.</summary>
    public ReadOnlySpan<char> this[int column] => _rows[column];

    public static string Quote(string cell) =>
        $"'{string.Concat(cell.Take(LongestQuoted).Select(c => char.IsControl(c) ? '�' : c))}"
        + (cell.Length > LongestQuoted ? "…'" : "'");

    public bool MoveNext()
    {
        while (_rows.MoveNext())
        {
            if (_rows.Count > Header.Width)
            {
                string advice = Header.Separator == ',' ? " A cell with a comma in it, such as 1,5, must stand in quotes." : "";
                throw Error(Header.Width, $"The row has {_rows.Count} cells, but the header has {Header.Width}.{advice}");
            }

            if (!RepeatsHeader())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes back to before the first row.</summary>
    public void Rewind()
    {
        _rows.Dispose();
        _rows = OpenRows();
    }

    public double Number(int column)
    {
        ReadOnlySpan<char> cell = this[column];
        NumberReadings readings = NumberReadings.Of(cell);
        DecimalMarks mark = _statedMark != DecimalMarks.None ? _statedMark
            : readings.WithPoint == readings.WithComma ? DecimalMarks.Point
            : readings.Evidence != DecimalMarks.None ? readings.Evidence
            : Evidence().Settle(column, cell.Contains(','));
        double? number = mark switch
        {
            DecimalMarks.Point => readings.WithPoint,
            DecimalMarks.Comma => readings.WithComma,
            _ => throw Error(
                column,
                $"'{cell}' can be read as {readings.WithComma} or as {readings.WithPoint}. Write it in a form that shows which, "
                + "or give --decimal point or --decimal comma."),
        };
        return number ?? throw Error(
            column,
            cell.IsEmpty ? "The cell is empty, but needs a number." : $"{Quote(cell.ToString())} is not a finite number.");
    }

    /// <summary>The index of the name in a cell.</summary>
    /// <param name="column">The cell's column.</param>
    /// <param name="names">The valid names.</param>
    /// <param name="what">The sort of name, such as <c>level</c>.</param>
    public int Choice(int column, NameIndex names, string what) => names.Find(this[column]) switch
    {
        >= 0 and int index => index,
        _ when this[column].IsEmpty => throw Error(column, $"The cell is empty, but needs the name of the {what}."),
        _ => throw Error(
            column,
            NameSuggestion.Unknown(what, Quote(this[column].ToString())[1..^1], names.Names).Message
            + (GuessedEncoding ? $" {WesternFallback.Notice("The file")}" : "")),
    };

    public string Place(int column) =>
        $"{Name}, line {Line}, column {column + 1}"
        + (Header.Titles.ElementAtOrDefault(column) is [_, ..] title ? $" ({title})" : "");

    public IkgInputException Error(int column, string cause) => new($"{Place(column)}: {cause}");

    public void Dispose()
    {
        _rows.Dispose();
        _stream.Dispose();
    }

    // Files that were appended to one another have their headers in between.
    private bool RepeatsHeader()
    {
        for (int column = 0; column < _rows.Count; column++)
        {
            if (column >= Header.Titles.Length || !this[column].Equals(Header.Titles[column], StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return _rows.Count > 1;
    }

    private RowReader OpenRows()
    {
        TextReader text = TextFile.Decode(_stream, Name, _fallback);
        text.ReadBlock(new char[Header.Offset]);
        var rows = new RowReader(text, Header.Separator, Name, Header.LinesBefore);
        rows.MoveNext();
        return rows;
    }

    /// <summary>Reads the whole file on the side, when a number first needs it.</summary>
    private DecimalEvidence Evidence()
    {
        if (_evidence is null)
        {
            long position = _stream.Position;
            using RowReader rows = OpenRows();
            _evidence = new DecimalEvidence(rows, Header);
            _stream.Position = position;
        }

        return _evidence;
    }
}
