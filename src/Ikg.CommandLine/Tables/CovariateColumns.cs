namespace Ikg.CommandLine.Tables;

/// <summary>Reads the covariates of each row of a table.</summary>
internal sealed class CovariateColumns
{
    private readonly TableReader _table;
    private readonly NameIndex?[] _levels;

    public CovariateColumns(TableReader table, IReadOnlyList<Covariate> covariates, IEnumerable<TableColumn> columns)
    {
        (_table, Indexes) = (table, [.. columns.Select(table.Header.IndexOf)]);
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

    public double Read(int covariate) =>
        _levels[covariate] is { } levels
            ? _table.Choice(Indexes[covariate], levels, "level")
            : _table.Number(Indexes[covariate]) + 0.0;

    public void Read(Span<double> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            x[j] = Read(j);
        }
    }
}
