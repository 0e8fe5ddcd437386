namespace Ikg.Problems;

/// <summary>Refuses a problem that cannot be studied.</summary>
internal static class ProblemCheck
{
    /// <summary>Returns a checked copy that later changes to the caller's lists cannot reach.</summary>
    public static Problem Validate(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Names(problem.Alternatives, "alternatives", 2, Limits.Alternatives);
        Names([.. problem.Covariates.Select(covariate => covariate.Name)], "covariates", 1, Limits.Covariates);
        if (!Enum.IsDefined(problem.Goal))
        {
            throw Errors.Input($"The goal must be Maximize or Minimize, but is {problem.Goal}.");
        }

        CheckPrior(problem.Prior, problem.Covariates);
        problem.Result.Validate();
        PopulationCheck.Validate(problem);
        return problem with
        {
            Alternatives = [.. problem.Alternatives],
            Attributes = AttributeCheck.Validate(problem),
            Where = ConditionCheck.Validate(problem),
            Retired = CheckRetired(problem),
            AlternativeDescriptions = problem.AlternativeDescriptions is { Count: > 0 } notes
                ? notes.Select(note => (Name: Named(note.Key), note.Value)).DistinctBy(note => note.Name).ToDictionary()
                : null,
            Covariates = [.. problem.Covariates],
            Prior = problem.Prior with { LengthScales = problem.Prior.LengthScales?.ToArray() },
            Population = problem.Population?.Select(row => row.ToArray()).ToArray(),
            PopulationColumns = problem.PopulationColumns?.Any(row => row.Count > 0) == true
                ? [.. problem.PopulationColumns.Select(row => new OrderedDictionary<string, string>(row))]
                : null,
        };

        string Named(string typed) => NameSuggestion.Resolve("alternative", typed, problem.Alternatives, "in the descriptions");
    }

    /// <summary>Names must differ by more than case and outer spaces, because files are read without regard to those.</summary>
    public static void Names(IReadOnlyList<string> names, string what, int fewest, int most)
    {
        if (names.Count < fewest || names.Count > most)
        {
            string bound = names.Count < fewest ? $"at least {fewest}" : $"at most {most}";
            throw Errors.Input($"The number of {what} must be {bound}, but is {names.Count}.");
        }

        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            if (string.IsNullOrWhiteSpace(name))
            {
                throw Errors.Input($"One of the {what} has no name.");
            }

            if (!seen.Add(name.Trim()))
            {
                throw Errors.Input($"Two of the {what} are named '{name}'. Names must differ by more than letter case.");
            }
        }
    }

    /// <summary>Refuses a point at which no model can be evaluated. A point outside the ranges passes.</summary>
    public static void Point(IReadOnlyList<Covariate> covariates, ReadOnlySpan<double> x)
    {
        Dimension(covariates, x.Length);
        for (int j = 0; j < x.Length; j++)
        {
            Values(covariates[j], x.Slice(j, 1));
        }
    }

    public static void Points(IReadOnlyList<Covariate> covariates, PointBlock points)
    {
        Dimension(covariates, points.Dimension);
        for (int j = 0; j < points.Dimension; j++)
        {
            Values(covariates[j], points.Column(j));
        }
    }

    public static void Alternative(Problem problem, int alternative)
    {
        if ((uint)alternative >= problem.Alternatives.Count)
        {
            throw Errors.Input($"There is no alternative {alternative}: they count from 0 to {problem.Alternatives.Count - 1}.");
        }
    }

    private static string[] CheckRetired(Problem problem)
    {
        string Named(string typed) => NameSuggestion.Resolve("alternative", typed, problem.Alternatives, "among the retired");
        string[] retired = [.. problem.Alternatives.Intersect(problem.Retired.Select(Named))];
        return retired.Length < problem.Alternatives.Count
            ? retired
            : throw new IkgInputException("Every alternative is retired, so nothing could be chosen.");
    }

    private static void Dimension(IReadOnlyList<Covariate> covariates, int length)
    {
        if (length != covariates.Count)
        {
            string names = string.Join(", ", covariates.Select(covariate => covariate.Name));
            throw Errors.Input($"A point needs {covariates.Count} covariates ({names}), but has {length}.");
        }
    }

    private static void Values(Covariate covariate, ReadOnlySpan<double> values)
    {
        bool categorical = covariate.Kind == CovariateKind.Categorical;
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
            {
                throw Errors.Input($"Covariate '{covariate.Name}' must be a finite number, but is {value}.");
            }

            if (value <= 0 && covariate.Scale == Scale.Log)
            {
                throw Errors.Input($"Covariate '{covariate.Name}' has a log scale, so it must be positive, but is {value}.");
            }

            if (categorical && !(double.IsInteger(value) && value >= 0 && value < covariate.Levels.Count))
            {
                throw Errors.Input(
                    $"Covariate '{covariate.Name}' must be a level's index, 0 to {covariate.Levels.Count - 1}, but is {value}.");
            }
        }
    }

    private static void CheckPrior(Prior prior, IReadOnlyList<Covariate> covariates)
    {
        if (prior.Variance is double variance && !(variance > 0 && double.IsFinite(variance)))
        {
            throw Errors.Input($"The prior variance must be positive and finite, but is {variance}.");
        }

        if (prior.LengthScales is not { } scales)
        {
            return;
        }

        if (scales.Count != covariates.Count)
        {
            throw Errors.Input($"The prior needs {covariates.Count} length scales, one per covariate, but has {scales.Count}.");
        }

        foreach ((double scale, Covariate covariate) in scales.Zip(covariates))
        {
            if (!(scale > 0 && double.IsFinite(scale)))
            {
                throw Errors.Input($"The length scale of '{covariate.Name}' must be positive and finite, but is {scale}.");
            }
        }
    }
}
