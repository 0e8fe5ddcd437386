using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Results;

/// <summary>The columns of a results file for one problem: a row for each result, or a column for each alternative.</summary>
internal sealed class ResultsLayout
{
    /// <summary>The column under the result's own name, which serves where there is none of the usual one.</summary>
    private readonly TableColumn _named;

    /// <param name="problem">The study's problem.</param>
    /// <param name="valueTitle">The title of the column of results, if it is not the usual one.</param>
    public ResultsLayout(Problem problem, string? valueTitle = null)
    {
        Problem = problem;
        Covariates = [.. problem.Covariates.Select(TrialColumns.Of)];
        Site = [TrialColumns.Alternative, .. Covariates];
        Value = valueTitle is null ? TrialColumns.Value : new TableColumn(valueTitle.Trim(), true);
        var taken = new NameIndex([TrialColumns.Trial.Name, .. Site.Select(column => column.Name)]);
        _named = valueTitle is null && problem.Result.Name is { } own && taken.Find(own) < 0 && !TrialColumns.IsReserved(own)
            ? new TableColumn(own, true)
            : Value;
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
        var wide = new TableLayout(
            [Value, .. Site, .. details, .. ByAlternative],
            has => has(Value) || has(TrialColumns.Alternative) || !ByAlternative.Any(has) ? [Value, .. Site] : Covariates,
            advice);
        Table = Long(Value, _named == Value ? wide : Long(_named, wide));

        TableLayout Long(TableColumn value, TableLayout otherwise) => new(
            [TrialColumns.Trial, value, .. Site, .. details],
            has => has(TrialColumns.Trial) || !Site.Any(has) ? [value, TrialColumns.Trial] : [value, .. Site],
            advice)
        {
            Otherwise = otherwise,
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

    /// <summary>Where the results stand; −1 in a table with a column for each alternative.</summary>
    public int ValueIn(TableHeader header) =>
        header.IndexOf(TrialColumns.Trial) < 0 && header.IndexOf(TrialColumns.Alternative) < 0
            ? -1
            : Math.Max(header.IndexOf(Value), header.IndexOf(_named));
}
