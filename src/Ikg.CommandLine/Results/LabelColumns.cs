using System.Text.RegularExpressions;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Results;

/// <summary>
/// Reads each row's label from the columns that have no other meaning. Only dates and ids count: a note that is edited, or a
/// row number that changes with sorting, must not make a row new.
/// </summary>
internal sealed partial class LabelColumns
{
    /// <summary>Bounds the ways in which a file's rows can have gaps in their labels, each of which needs an index.</summary>
    private const int MostFields = 4;

    private readonly TableReader _table;
    private readonly Column[] _columns;

    /// <param name="table">The table.</param>
    /// <param name="named">The columns to use, if the user has named them.</param>
    public LabelColumns(TableReader table, NameList? named)
    {
        _table = table;
        string[] titles = table.Header.Titles;
        IEnumerable<int> indexes = named?.Items.Select(Find)
            ?? Enumerable.Range(0, titles.Length).Where(index => table.Header.Columns[index] is null && titles[index] != "");
        _columns =
        [
            .. indexes.Select(index => Describe(index, titles[index], named is not null))
                .DistinctBy(column => column.Title)
                .OrderBy(column => column.Title, StringComparer.Ordinal),
        ];
    }

    public RowLabel Read() =>
        _columns.Length == 0 ? RowLabel.None : new(string.Join('&', _columns.Select(Field).OfType<string>().Take(MostFields)));

    private static Column Describe(int index, string title, bool isNamed)
    {
        string words = WordBreak().Replace(title, " ").Trim();
        bool isDate = DateTitle().IsMatch(words);
        return new Column(index, RowLabel.Title(title), isNamed || isDate || IdTitle().IsMatch(words), isDate);
    }

    [GeneratedRegex(
        @"\b(date|datetime|timestamp|datum|fecha|дата|日期|日付|날짜)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateTitle();

    [GeneratedRegex(@"[\W_]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(
        """
        \b(id|uuid|guid|identifier)\b
        | ^(day|week|month|year|run|trial|batch|lot|sample|specimen|replicate|replication|rep|repeat|patient|subject|participant
            |customer|user|case|order|serial|seed|session|job) \s? (id|no|nr|num|number|code|name)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IdTitle();

    private int Find(string title) => new NameIndex(_table.Header.Titles).Find(title) is >= 0 and int index
        ? index
        : throw new IkgInputException($"{_table.Name} has no column '{title}' for --id among {_table.Header.Listing}.");

    private string? Field(Column column)
    {
        ReadOnlySpan<char> cell = _table[column.Index];
        string? value = DateText.Of(cell)
            ?? (column.IsDate ? DateText.OfNumber(cell) : null)
            ?? (column.Identifies && !CellWords.IsBlank(cell) ? RowLabel.Id(cell.ToString()) : null);
        return value is null ? null : $"{column.Title}={value}";
    }

    /// <summary>Any column's dates count; its other cells, only if its title says that it identifies a row.</summary>
    private sealed record Column(int Index, string Title, bool Identifies, bool IsDate);
}
