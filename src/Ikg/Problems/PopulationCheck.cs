namespace Ikg.Problems;

/// <summary>Refuses a population that cannot stand in for the densities, or be sampled.</summary>
internal static class PopulationCheck
{
    public static void Validate(Problem problem)
    {
        CheckSampling(problem);
        if (problem.Population is not { } rows)
        {
            return;
        }

        if (rows.Count is 0 or > Limits.PopulationRows)
        {
            throw Errors.Input($"A population must have 1 to {Limits.PopulationRows} rows, but has {rows.Count}.");
        }

        if (problem.Covariates.FirstOrDefault(covariate => covariate.Density is not null) is { } doubled)
        {
            throw Errors.Input(
                $"Covariate '{doubled.Name}' has a density, but the population already gives it one. Remove either.");
        }

        for (int i = 0; i < rows.Count; i++)
        {
            try
            {
                ProblemCheck.Point(problem.Covariates, [.. rows[i]]);
            }
            catch (IkgInputException error)
            {
                throw Errors.Input($"Population row {i + 1}: {error.Message}");
            }
        }
    }

    private static string? Clash(IEnumerable<string> columns, Problem problem) => columns
        .Concat(problem.Covariates.Select(covariate => covariate.Name))
        .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
        .FirstOrDefault(name => name.Value > 1).Key;

    private static void CheckSampling(Problem problem)
    {
        FormattableString? fault = problem switch
        {
            { Sampling: not (SamplingMode.Anywhere or SamplingMode.Population) } =>
                $"The sampling must be Anywhere or Population, but is {problem.Sampling}.",
            { Sampling: SamplingMode.Population, Population: null } =>
                $"Only the population's rows are to be sampled, but the problem has no population.",
            { PopulationColumns.Count: int count } when count != problem.Population?.Count =>
                $"The population has {problem.Population?.Count ?? 0} rows, but its other columns have {count}.",
            { PopulationColumns: not null, Sampling: SamplingMode.Anywhere } =>
                $"The population's other columns go with the rows that are sampled, so they need sampling from it.",
            _ when problem.PopulationColumns?.Select(row => Clash(row.Keys, problem)).FirstOrDefault(name => name is not null)
                is { } name => $"The population has two columns named '{name}'. Names must differ by more than letter case.",
            _ => (FormattableString?)null,
        };
        if (fault is not null)
        {
            throw Errors.Input(fault);
        }
    }
}
