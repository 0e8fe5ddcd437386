namespace Ikg.Problems;

/// <summary>Refuses conditions that name what the problem lacks, or that nothing could meet.</summary>
internal static class ConditionCheck
{
    /// <summary>Returns the conditions under the problem's own spelling of every name; null if there are none.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyList<Condition>>? Validate(Problem problem)
    {
        var all = new Dictionary<string, IReadOnlyList<Condition>>();
        foreach ((string typed, IReadOnlyList<Condition> conditions) in problem.Where?.Where(each => each.Value.Count > 0) ?? [])
        {
            string name = NameSuggestion.Resolve("alternative", typed, problem.Alternatives, "in Where");
            all[name] = Validate(name, [.. all.GetValueOrDefault(name, []), .. conditions], problem.Covariates);
        }

        return all.Count > 0 ? all : null;
    }

    public static Condition[] Validate(string alternative, IReadOnlyList<Condition> conditions, IReadOnlyList<Covariate> known)
    {
        string[] names = [.. known.Select(covariate => covariate.Name)];
        int PlaceOf(Condition condition) => Array.IndexOf(
            names, NameSuggestion.Resolve("covariate", condition.Covariate, names, $"in the conditions of '{alternative}'"));
        return
        [
            .. conditions.GroupBy(PlaceOf).OrderBy(same => same.Key).Select(same => same.Count() == 1
                ? Validate(alternative, same.First(), known[same.Key])
                : throw Errors.Input($"Alternative '{alternative}' has two conditions on '{names[same.Key]}'. Give it one.")),
        ];
    }

    private static Condition Validate(string alternative, Condition condition, Covariate covariate)
    {
        bool categorical = covariate.Kind == CovariateKind.Categorical;
        string? fault = condition switch
        {
            { Levels: null } when categorical => "needs a list of levels",
            { Levels: not null } when !categorical => "needs a min or a max, since that has no levels",
            { Levels: [] } => "lists no level",
            { Levels: null, Min: null, Max: null } => "has neither a min nor a max",
            _ when !double.IsFinite(condition.Min ?? 0) || !double.IsFinite(condition.Max ?? 0) => "needs finite ends",
            _ when condition.Min > condition.Max => "has its min above its max",
            _ => null,
        };
        if (fault is not null)
        {
            throw Errors.Input($"The condition of '{alternative}' on '{covariate.Name}' {fault}.");
        }

        string Level(string typed) => NameSuggestion.Resolve("level", typed, covariate.Levels, $"of '{covariate.Name}'");
        return categorical
            ? Condition.OneOf(covariate.Name, [.. covariate.Levels.Intersect(condition.Levels!.Select(Level))])
            : Condition.Between(covariate.Name, condition.Min, condition.Max);
    }
}
