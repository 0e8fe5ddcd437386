namespace Ikg.CommandLine.Tables;

/// <summary>
/// Columns that follow a trial's own: what its row of the population, or its given case, holds besides covariates.
/// </summary>
/// <param name="Titles">Their titles where they came from.</param>
/// <param name="Cells">A trial's cells.</param>
internal sealed record ExtraColumns(string[] Titles, Func<Trial, IEnumerable<(string Text, CellKind Kind)>> Cells)
{
    /// <summary>The number of a population's row.</summary>
    public static TableColumn Row(Problem problem) =>
        new(problem.Covariates.Any(each => NameSuggestion.Same(each.Name, "row")) ? "population.row" : "row", HoldsNumbers: true);

    /// <summary>The row's number and other columns; none unless the population is sampled.</summary>
    public static ExtraColumns OfPopulation(Problem problem)
    {
        if (problem.Sampling != SamplingMode.Population)
        {
            return new([], _ => []);
        }

        string[] names = [.. (problem.PopulationColumns ?? []).SelectMany(row => row.Keys).Distinct()];
        return new([Row(problem).Name, .. names], trial =>
        {
            PopulationRow? row = trial.ToRequest(problem).Row;
            return names.Select(name => (row?.Columns.GetValueOrDefault(name) ?? "", CellKind.Text))
                .Prepend(($"{row?.Number}", row is null ? CellKind.Text : CellKind.Number));
        });
    }

    public ExtraColumns Then(ExtraColumns more) =>
        new([.. Titles, .. more.Titles], trial => Cells(trial).Concat(more.Cells(trial)));

    /// <summary>The titles, each made different from any that <c>tell</c> would give a meaning, and from the others.</summary>
    public IEnumerable<string> SafeTitles(Problem problem)
    {
        var taken = new HashSet<string>(
            problem.Covariates.Select(covariate => TrialColumns.Of(covariate).Name).Concat(problem.Alternatives),
            StringComparer.OrdinalIgnoreCase);
        string Unused(string title) => !TrialColumns.IsReserved(title) && taken.Add(title) ? title : Unused($"input.{title}");
        return [.. Titles.Select(Unused)];
    }
}
