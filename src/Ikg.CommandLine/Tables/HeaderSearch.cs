namespace Ikg.CommandLine.Tables;

/// <summary>Finds a table's header: the line, and the way to split it, that name the most known columns.</summary>
internal sealed class HeaderSearch
{
    private readonly TableLayout _layout;
    private readonly NameIndex _titles;
    private readonly TableColumn[] _columns;

    private HeaderSearch(TableLayout layout)
    {
        TableColumn[] aliased = [.. layout.Columns.Where(column => column.Alias is not null)];
        (_layout, _columns) = (layout, [.. layout.Columns, .. aliased]);
        _titles = new NameIndex([.. layout.Columns.Select(column => column.Name), .. aliased.Select(column => column.Alias!)]);
    }

    public static string Limit => $"At most {TableLimits.LinesAboveHeader} lines may stand above the header.";

    /// <summary>The best header, which may still lack a column; null if no line has a cell.</summary>
    /// <param name="lines">For each of the first lines, the ways to split it, the likeliest first.</param>
    /// <param name="layout">The columns to look for.</param>
    public static TableHeader? Find(IEnumerable<IEnumerable<HeaderRow>> lines, TableLayout layout)
    {
        TableHeader? best = new HeaderSearch(layout).Best(lines);
        return best?.Missing is not null && layout.Otherwise is not null
            && Find(lines, layout.Otherwise) is { } other && (other.Missing is null || other.Matches > best.Matches)
            ? other
            : best;
    }

    public static IkgInputException NoTable(string name, TableLayout layout, bool isLong) =>
        new($"{name} has no table. {layout.Advice}{(isLong ? $" {Limit}" : "")}");

    private TableHeader? Best(IEnumerable<IEnumerable<HeaderRow>> lines)
    {
        TableHeader? best = null;
        foreach (IEnumerable<HeaderRow> splits in lines)
        {
            TableHeader? candidate = splits.Select(row => new TableHeader(row, _layout, Match)).MaxBy(Merit);
            if (candidate?.Matches == 0 && best is { Missing: null })
            {
                break;
            }

            best = Merit(candidate).CompareTo(Merit(best)) > 0 ? candidate : best;
        }

        return best;

        static (int, int) Merit(TableHeader? header) => header is null ? (-1, 0) : (header.Matches, header.Titles.Length);
    }

    private TableColumn? Match(string title) => _titles.Find(title) is >= 0 and int index ? _columns[index] : null;
}
