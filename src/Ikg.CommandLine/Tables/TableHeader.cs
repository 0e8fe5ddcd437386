namespace Ikg.CommandLine.Tables;

/// <summary>A row of titles, and where the known columns stand in it.</summary>
internal sealed class TableHeader
{
    /// <param name="row">The row.</param>
    /// <param name="layout">The columns to look for.</param>
    /// <param name="match">The known column that a title stands for, if any.</param>
    public TableHeader(HeaderRow row, TableLayout layout, Func<string, TableColumn?> match)
    {
        (Row, Layout, Columns) = (row, layout, [.. row.Titles.Select(match)]);
        NumberColumns = [.. Enumerable.Range(0, Titles.Length).Where(index => Columns[index] is { HoldsNumbers: true })];
    }

    public HeaderRow Row { get; }

    public TableLayout Layout { get; }

    public string[] Titles => Row.Titles;

    /// <summary>The known column under each title, or null.</summary>
    public TableColumn?[] Columns { get; }

    public int[] NumberColumns { get; }

    public int Matches => Columns.OfType<TableColumn>().Distinct().Count();

    public TableColumn? Missing => Layout.Required(column => IndexOf(column) >= 0).FirstOrDefault(column => IndexOf(column) < 0);

    /// <summary>The first titles, for a message.</summary>
    public string Listing => string.Join(", ", Titles.Take(20).Select(TableReader.Quote));

    /// <summary>Where a column stands; −1 if the table lacks it.</summary>
    public int IndexOf(TableColumn column) => Array.IndexOf(Columns, column);

    /// <summary>Refuses a header that lacks a required column, or has a known one twice.</summary>
    /// <param name="source">The file that it is of.</param>
    /// <param name="isLong">Whether the file goes on below the lines that were searched.</param>
    public void Check(ITableSource source, bool isLong)
    {
        string place = source.Place(Row.LinesBefore + 1);
        if (Missing is { } missing)
        {
            throw new IkgInputException(
                $"{place}: There is no column '{missing.Name}' among {Listing}. {Layout.Advice}"
                + (isLong && Matches < 2 ? $" {HeaderSearch.Limit}" : "")
                + (source.EncodingNotice is { } notice ? $" {notice}" : ""));
        }

        if (Columns.OfType<TableColumn>().CountBy(column => column).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new IkgInputException(
                $"{place}: Columns {IndexOf(twice) + 1} and {Array.LastIndexOf(Columns, twice) + 1} "
                + $"are both '{twice.Name}'. Rename or remove one.");
        }
    }
}
