namespace Ikg.Problems;

/// <summary>Refuses attributes that no model could use.</summary>
internal static class AttributeCheck
{
    /// <summary>A checked copy, keyed by the alternatives' own spelling; null if no alternative has any.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>>? Validate(Problem problem)
    {
        var copy = new Dictionary<string, IReadOnlyDictionary<string, double>>();
        foreach ((string given, IReadOnlyDictionary<string, double> values) in problem.Attributes ?? copy)
        {
            string name = problem.Alternatives.FirstOrDefault(each => NameSuggestion.Same(each.Trim(), given.Trim()))
                ?? throw Errors.Input(
                    $"In the attributes: {NameSuggestion.Unknown("alternative", given, problem.Alternatives).Message}");
            if (values.Count > 0 && !copy.TryAdd(name, Validate(name, values)))
            {
                throw Errors.Input($"The attributes of '{name}' are given twice.");
            }
        }

        int distinct = NamesIn(copy).Length;
        return distinct > Limits.Attributes
            ? throw Errors.Input($"The alternatives may have {Limits.Attributes} different attributes, but have {distinct}.")
            : copy.Count > 0 ? copy : null;
    }

    /// <summary>A copy with the names in lower case and in order, so that equal problems are stored alike.</summary>
    public static IReadOnlyDictionary<string, double> Validate(string alternative, IReadOnlyDictionary<string, double> values)
    {
        ProblemCheck.Names([.. values.Keys], $"attributes of '{alternative}'", 0, Limits.Attributes);
        var copy = new SortedDictionary<string, double>(StringComparer.Ordinal);
        foreach ((string name, double value) in values)
        {
            copy[name.Trim().ToLowerInvariant()] = Math.Abs(value) <= Limits.Magnitude
                ? value
                : throw Errors.Input(
                    $"Attribute '{name}' of '{alternative}' must be a number within ±{Limits.Magnitude:0e0}, but is {value}.");
        }

        return copy;
    }

    public static string[] NamesIn(IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> attributes) =>
        [.. attributes.Values.SelectMany(values => values.Keys).Distinct().Order(StringComparer.Ordinal)];
}
