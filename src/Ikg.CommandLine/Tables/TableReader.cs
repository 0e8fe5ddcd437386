namespace Ikg.CommandLine.Tables;

/// <summary>Reads a table as people and spreadsheets save it, one row at a time.</summary>
internal sealed class TableReader : IDisposable
{
    private const int LongestQuoted = 40;

    private readonly Stream _stream;
    private readonly TableSettings _settings;
    private readonly ITableSource _source;
    private readonly Dictionary<int, string> _currencies = [];
    private readonly HashSet<int> _doubtedColumns = [];
    private DecimalEvidence? _evidence;
    private IRows _rows;

    /// <param name="stream">The file, which must be able to seek, and which this reader disposes.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="layout">The columns to look for.</param>
    /// <param name="settings">What the user has said about the file.</param>
    public TableReader(Stream stream, string name, TableLayout layout, TableSettings settings)
    {
        (_stream, _settings) = (stream, settings);
        try
        {
            _source = WorkbookArchive.IsIn(stream, name)
                ? new WorkbookSource(stream, name, layout, settings)
                : new TextSource(stream, name, layout, settings);
            _rows = _source.OpenRows();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public string Name => _source.Name;

    public TableHeader Header => _source.Header;

    public int Line => _rows.Line;

    /// <inheritdoc cref="ITableSource.EncodingNotice"/>
    public string? EncodingNotice => _source.EncodingNotice;

    /// <summary>A cell of the current row; empty for the index −1 of a column that the table lacks.</summary>
    public ReadOnlySpan<char> this[int column] => _rows[column];

    public static string Quote(string cell) =>
        $"'{string.Concat(cell.Take(LongestQuoted).Select(c => char.IsControl(c) ? '�' : c))}"
        + (cell.Length > LongestQuoted ? "…'" : "'");

    public CellKind KindOf(int column) => _rows.KindOf(column);

    public bool MoveNext()
    {
        (int width, char separator) = (Header.Row.Width, Header.Row.Separator);
        while (_rows.MoveNext())
        {
            if (_rows.Count > width)
            {
                string advice = separator == ',' ? " A cell with a comma in it, such as 1,5, must stand in quotes." : "";
                throw Error(width, $"The row has {_rows.Count} cells, but the header has {width}.{advice}");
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
        _rows = _source.OpenRows();
    }

    /// <summary>Reads the whole table on the side, for a cell whose meaning depends on the others.</summary>
    public T Survey<T>(Func<IRows, T> survey)
    {
        long position = _stream.Position;
        using IRows rows = _source.OpenRows();
        T found = survey(rows);
        _stream.Position = position;
        return found;
    }

    public double Number(int column)
    {
        ReadOnlySpan<char> cell = this[column];
        Quantity quantity = Quantity.Of(cell);
        if (quantity.Currency is { } currency && !_currencies.TryAdd(column, currency) && _currencies[column] != currency)
        {
            throw Error(column, $"'{cell}' is in {currency}, but an earlier row is in {_currencies[column]}. Convert them.");
        }

        NumberReadings readings = quantity.Readings;
        double? number = MarkOf(column, quantity) switch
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
            cell.IsEmpty ? "The cell is empty, but needs a number."
            : KindOf(column) == CellKind.Date ? $"The cell holds the date {cell}, but needs a number."
            : $"{Quote(cell.ToString())} is not a finite number.");
    }

    /// <summary>The index of the name in a cell.</summary>
    /// <param name="column">The cell's column.</param>
    /// <param name="names">The valid names.</param>
    /// <param name="what">The sort of name, such as <c>level</c>.</param>
    public int Choice(int column, NameIndex names, string what) => names.Find(this[column]) switch
    {
        >= 0 and int index => index,
        _ when this[column].IsEmpty => throw Error(column, $"The cell is empty, but needs the name of the {what}."),
        _ when KindOf(column) is CellKind.Number or CellKind.Truth && names.FindByMeaning(this[column]) is >= 0 and int index =>
            index,
        _ => throw Error(
            column,
            NameSuggestion.Unknown(what, Quote(this[column].ToString())[1..^1], names.Names).Message
            + (EncodingNotice is { } notice ? $" {notice}" : "")),
    };

    /// <summary>Names the current row for a message.</summary>
    public string Place() => _source.Place(Line);

    public string Place(int column) =>
        _source.Place(Line, column) + (Header.Titles.ElementAtOrDefault(column) is [_, ..] title ? $" ({title})" : "");

    public IkgInputException Error(int column, string cause) => new($"{Place(column)}: {cause}");

    public void Warn(string doubt) => _settings.Warn(doubt);

    /// <summary>Warns of a cell, unless one in its column has been warned of.</summary>
    public void WarnOnce(int column, string doubt)
    {
        if (_doubtedColumns.Add(column))
        {
            Warn($"{Place(column)}: {doubt}");
        }
    }

    public void Dispose()
    {
        _rows.Dispose();
        _stream.Dispose();
    }

    private DecimalMarks MarkOf(int column, Quantity quantity)
    {
        NumberReadings readings = quantity.Readings;
        DecimalMarks mark = KindOf(column) == CellKind.Number ? DecimalMarks.Point
            : _settings.Mark != DecimalMarks.None ? _settings.Mark
            : readings.WithPoint == readings.WithComma ? DecimalMarks.Point
            : readings.Evidence != DecimalMarks.None ? readings.Evidence
            : (_evidence ??= Survey(rows => new DecimalEvidence(rows, Header))).Settle(column, this[column].Contains(','));
        return mark == DecimalMarks.None && quantity.UsesPoint ? DecimalMarks.Point : mark;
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
}
