using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Results;

/// <summary>The columns of a results file for one problem: a row for each result, or a column for each alternative.</summary>
internal sealed class ResultsLayout
{
    /// <param name="problem">The study's problem.</param>
    /// <param name="valueTitle">The title of the column of results, if it is not the usual one.</param>
    public ResultsLayout(Problem problem, string? valueTitle = null)
    {
        Problem = problem;
        Covariates = [.. problem.Covariates.Select(TrialColumns.Of)];
        Site = [TrialColumns.Alternative, .. Covariates];
        Value = valueTitle is null ? TrialColumns.Value : new TableColumn(valueTitle.Trim(), true);
        var taken = new NameIndex([TrialColumns.Trial.Name, .. Site.Select(column => column.Name)]);
        if (taken.Find(Value.Name) >= 0)
        {
            throw new IkgInputException($"--value cannot be '{valueTitle}': that column says what was sampled.");
        }

        // With --value cost, that column is the result and no longer a cost.
        TableColumn[] details =
        [
            .. new[] { TrialColumns.Variance, TrialColumns.Cost, TrialColumns.Error }
                .Where(column => NameIndex.Fold(column.Name) != NameIndex.Fold(Value.Name)),
        ];
        ByAlternative =
        [
            .. problem.Alternatives.Select(name => taken.Find(name) >= 0 || TrialColumns.IsReserved(name)
                ? new TableColumn($"{Value.Name}_{name}", true)
                : new TableColumn(name, true, $"{Value.Name}_{name}")),
        ];
        string advice = $"Results need a column '{Value.Name}', beside either 'trial' or all of "
            + $"{string.Join(", ", Site.Select(column => $"'{column.Name}'"))}; or the covariates and a column for each "
            + "alternative. --value names another column of results.";
        Table = new TableLayout(
            [TrialColumns.Trial, Value, .. Site, .. details],
            has => has(TrialColumns.Trial) || !Site.Any(has) ? [Value, TrialColumns.Trial] : [Value, .. Site],
            advice)
        {
            Otherwise = new TableLayout(
                [Value, .. Site, .. details, .. ByAlternative],
                has => has(Value) || has(TrialColumns.Alternative) || !ByAlternative.Any(has) ? [Value, .. Site] : Covariates,
                advice),
        };
    }

    public Problem Problem { get; }

    public TableColumn Value { get; }

    /// <summary>The columns that take the place of the alternative and the value where a row is one case.</summary>
    public TableColumn[] ByAlternative { get; }

    public TableColumn[] Covariates { get; }

    /// <summary>The columns that say what was sampled, in a row that has no trial.</summary>
    public TableColumn[] Site { get; }

    public TableLayout Table { get; }
}
