using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Results;

/// <summary>The columns of a results file for one problem.</summary>
internal sealed class ResultsLayout
{
    public ResultsLayout(Problem problem)
    {
        Problem = problem;
        Covariates = [.. problem.Covariates.Select(TrialColumns.Of)];
        Site = [TrialColumns.Alternative, .. Covariates];
        Table = new TableLayout(
            [.. TrialColumns.Known, .. Covariates],
            has => has(TrialColumns.Trial) || !Site.Any(has)
                ? [TrialColumns.Value, TrialColumns.Trial]
                : [TrialColumns.Value, .. Site],
            "Results need a column 'value', beside either 'trial' or all of "
            + $"{string.Join(", ", Site.Select(column => $"'{column.Name}'"))}.");
    }

    public Problem Problem { get; }

    public TableColumn[] Covariates { get; }

    /// <summary>The columns that say what was sampled, in a row that has no trial.</summary>
    public TableColumn[] Site { get; }

    public TableLayout Table { get; }
}
