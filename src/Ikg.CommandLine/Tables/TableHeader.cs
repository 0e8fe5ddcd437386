namespace Ikg.CommandLine.Tables;

/// <summary>A row of titles, and where the known columns stand in it.</summary>
internal sealed class TableHeader
{
    private readonly TableLayout _layout;

    /// <param name="titles">The row's cells.</param>
    /// <param name="layout">The columns to look for.</param>
    /// <param name="match">The known column that a title stands for, if any.</param>
    public TableHeader(string[] titles, TableLayout layout, Func<string, TableColumn?> match)
    {
        (Titles, _layout, Columns) = (titles, layout, [.. titles.Select(match)]);
        NumberColumns = [.. Enumerable.Range(0, titles.Length).Where(index => Columns[index] is { HoldsNumbers: true })];
    }

    public required char Separator { get; init; }

    /// <summary>The number of characters before the row.</summary>
    public required int Offset { get; init; }

    public required int LinesBefore { get; init; }

    /// <summary>The number of cells in the row, empty ones at its end included.</summary>
    public required int Width { get; init; }

    public string[] Titles { get; }

    /// <summary>The known column under each title, or null.</summary>
    public TableColumn?[] Columns { get; }

    public int[] NumberColumns { get; }

    public int Matches => Columns.OfType<TableColumn>().Distinct().Count();

    public TableColumn? Missing => _layout.Required(column => IndexOf(column) >= 0).FirstOrDefault(column => IndexOf(column) < 0);

    /// <summary>Where a column stands; −1 if the table lacks it.</summary>
    public int IndexOf(TableColumn column) => Array.IndexOf(Columns, column);

    /// <summary>Refuses a header that lacks a required column, or has a known one twice.</summary>
    public void Check(string file)
    {
        if (Missing is { } missing)
        {
            string found = string.Join(", ", Titles.Take(20).Select(TableReader.Quote));
            throw new IkgInputException(
                $"{file}, line {LinesBefore + 1}: There is no column '{missing.Name}' among {found}. {_layout.Advice}");
        }

        if (Columns.OfType<TableColumn>().CountBy(column => column).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new IkgInputException(
                $"{file}, line {LinesBefore + 1}: Columns {IndexOf(twice) + 1} and {Array.LastIndexOf(Columns, twice) + 1} "
                + $"are both '{twice.Name}'. Rename or remove one.");
        }
    }
}
