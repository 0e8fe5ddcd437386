namespace Ikg.CommandLine.Tables;

/// <summary>Reads the covariates of each row of a table.</summary>
internal sealed class CovariateColumns
{
    /// <summary>A range that reaches further is hardly one of shares, where 45% is 0.45.</summary>
    private const double LargestShare = 10;

    private readonly TableReader _table;
    private readonly NameIndex?[] _levels;
    private readonly IReadOnlyList<Covariate> _covariates;

    public CovariateColumns(TableReader table, IReadOnlyList<Covariate> covariates, IEnumerable<TableColumn> columns)
    {
        (_table, _covariates, Indexes) = (table, covariates, [.. columns.Select(table.Header.IndexOf)]);
        _levels = [.. covariates.Select(covariate => covariate.Levels.Count > 0 ? new NameIndex(covariate.Levels) : null)];
    }

    /// <summary>Each covariate's column; −1 if the table lacks it.</summary>
    public int[] Indexes { get; }

    /// <summary>The layout of a table of points, or of a population.</summary>
    public static TableLayout Layout(IReadOnlyList<Covariate> covariates)
    {
        TableColumn[] columns =
        [
            .. covariates.Select(covariate => TrialColumns.Of(covariate) is var column && column.Name == covariate.Name
                ? column
                : column with { Name = covariate.Name, Alias = column.Name }),
        ];
        return new(
            columns,
            _ => columns,
            $"It needs a column for each covariate: {string.Join(", ", columns.Select(column => column.Name))}.");
    }

    /// <summary>The titled columns that the layout does not know. A title that is taken gets a number.</summary>
    public (int Column, string Title)[] Others()
    {
        var taken = new HashSet<string>(_covariates.Select(covariate => covariate.Name), StringComparer.OrdinalIgnoreCase);
        string Unused(string title) =>
            Enumerable.Range(2, int.MaxValue - 2).Select(n => $"{title} {n}").Prepend(title).First(taken.Add);
        return
        [
            .. _table.Header.Titles.Index()
                .Where(each => _table.Header.Columns[each.Index] is null && !string.IsNullOrWhiteSpace(each.Item))
                .Select(each => (each.Index, Unused(each.Item.Trim()))),
        ];
    }

    public double Read(int covariate)
    {
        int column = Indexes[covariate];
        if (_levels[covariate] is { } levels)
        {
            return _table.Choice(column, levels, "level");
        }

        if (_covariates[covariate] is { Min: >= 0, Max: <= 1 } && CellWords.Truth(_table[column]) is double truth)
        {
            return truth;
        }

        double number = _table.Number(column) + 0.0;
        if (_covariates[covariate].Max > LargestShare && _table[column].Contains('%'))
        {
            _table.WarnOnce(
                column,
                $"'{_table[column]}' is read as {number}, though the range goes up to {_covariates[covariate].Max}. "
                + "If the range is in per cent, leave the sign out.");
        }

        return number > 0 || _covariates[covariate].Scale == Scale.Linear
            ? number
            : throw _table.Error(column, $"The covariate has a log scale, so it must be positive, but is {number}.");
    }

    /// <summary>Reads a row that may have gaps, which become NaN. Returns the first covariate that is missing.</summary>
    public int? ReadPresent(Span<double> x)
    {
        int? first = null;
        for (int j = 0; j < x.Length; j++)
        {
            ReadOnlySpan<char> cell = _table[Indexes[j]];
            x[j] = _levels[j]?.Find(cell) is >= 0 and int level ? level : CellWords.IsUnknown(cell) ? double.NaN : Read(j);
            first ??= double.IsNaN(x[j]) ? j : null;
        }

        return first;
    }

    public void Read(Span<double> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            x[j] = Read(j);
        }
    }
}
