using Ikg.Problems;

namespace Ikg.CommandLine.Tables;

/// <summary>The cases that a table gives to <c>ask --at</c>, with whatever else it says of each.</summary>
internal sealed class GivenCases
{
    private readonly List<GivenCase> _cases = [];
    private readonly List<(string Text, CellKind Kind)[]> _others = [];
    private readonly string[] _titles;

    /// <param name="problem">The study's problem.</param>
    /// <param name="open">Opens the table.</param>
    public GivenCases(Problem problem, Func<TableLayout, TableReader> open)
    {
        TableLayout points = CovariateColumns.Layout(problem.Covariates);
        TableColumn row = ExtraColumns.Row(problem);
        using TableReader table = open(problem.Sampling != SamplingMode.Population ? points : new TableLayout(
            [.. points.Columns, row],
            has => has(row) && !points.Columns.Any(has) ? [row] : points.Columns,
            $"{points.Advice} Or give only '{row.Name}', the number in the population."));
        var covariates = new CovariateColumns(table, problem.Covariates, points.Columns);
        (int Column, string Title)[] others = covariates.Others();
        _titles = [.. others.Select(other => other.Title)];
        int ofRow = problem.Sampling == SamplingMode.Population ? table.Header.IndexOf(row) : -1;
        while (_cases.Count <= Limits.ParallelSamples && table.MoveNext())
        {
            int? number = ofRow < 0 ? null : RowAt(table, ofRow, problem.Population!.Count);
            IReadOnlyList<double> x = covariates.Indexes[0] < 0
                ? problem.Population![number!.Value - 1]
                : [.. problem.Covariates.Select((_, j) => covariates.Read(j))];
            foreach ((int j, Covariate covariate) in problem.Covariates.Index())
            {
                if (covariates.Indexes[j] >= 0 && (x[j] < covariate.Min || x[j] > covariate.Max))
                {
                    table.WarnOnce(covariates.Indexes[j], "This is outside the range. Cancel its trial if it is no real case.");
                }
            }

            _cases.Add(new GivenCase(x) { Row = number, Source = table.Place() });
            _others.Add([.. others.Select(other => (table[other.Column].ToString(), table.KindOf(other.Column)))]);
        }

        if (_cases.Count is 0 or > Limits.ParallelSamples)
        {
            throw new IkgInputException($"{table.Name} must have from 1 to {Limits.ParallelSamples} cases below its header.");
        }

        if (table.EncodingNotice is { } notice)
        {
            table.Warn(notice);
        }
    }

    public IReadOnlyList<GivenCase> Cases => _cases;

    /// <summary>The table's other columns, for the trials that were issued for its cases.</summary>
    public ExtraColumns ColumnsOf(IReadOnlyList<Trial> trials)
    {
        var cells = trials.Select(trial => trial.Number).Zip(_others).ToDictionary();
        return new ExtraColumns(_titles, trial => cells[trial.Number]);
    }

    private static int RowAt(TableReader table, int column, int rows) =>
        table.Number(column) is >= 1 and var number && number <= rows && double.IsInteger(number)
            ? (int)number
            : throw table.Error(column, $"The population has no row '{table[column]}': it has {rows}, numbered from 1.");
}
