using System.Text.Json;
using Ikg.Problems;

namespace Ikg.Specs;

/// <summary>Reads the alternatives. Each is a name, or an object with one and what else is known of it.</summary>
internal static class AlternativeReader
{
    /// <summary>A problem that has only its alternatives and covariates.</summary>
    public static Problem Read(SpecValue list, Covariate[] covariates)
    {
        (string Name, SpecObject? Fields)[] listed = [.. list.Items().Select(Open)];
        string[] names = list.CheckedNames([.. listed.Select(each => each.Name)], "alternatives", 2, Limits.Alternatives);
        return new Problem
        {
            Alternatives = names,
            Covariates = covariates,
            Attributes = ByName("attributes", ReadAttributes),
            Where = ByName<IReadOnlyList<Condition>>("where", (name, value) => ReadConditions(name, value, covariates)),
            Retired = [.. listed.Where(each => each.Fields?["retired"]?.Boolean() == true).Select(each => each.Name)],
            AlternativeDescriptions = ByName("description", (_, value) => value.Note()),
        };

        Dictionary<string, T> ByName<T>(string key, Func<string, SpecValue, T?> read)
            where T : class => listed
            .Select(each => (each.Name, Value: each.Fields?[key] is { } value ? read(each.Name, value) : null))
            .Where(each => each.Value is not null)
            .ToDictionary(each => each.Name, each => each.Value!);
    }

    private static (string Name, SpecObject? Fields) Open(SpecValue value) =>
        value.Kind == JsonValueKind.Object && new SpecObject(value, SpecKeys.Alternative) is var fields
            ? (fields.Required("name").Name(), fields)
            : (value.Name(), null);

    private static IReadOnlyDictionary<string, double>? ReadAttributes(string name, SpecValue value)
    {
        var numbers = value.Fields("numbers by name, as in { \"dose\": 50 }")
            .ToDictionary(field => field.Key, field => field.Value.Number());
        return value.Locate(() => AttributeCheck.Validate(name, numbers));
    }

    private static Condition[] ReadConditions(string name, SpecValue value, Covariate[] covariates)
    {
        List<Condition> conditions =
        [
            .. value.Fields("conditions by covariate, as in { \"age\": { \"min\": 18 }, \"site\": [\"north\"] }")
                .Select(field => ReadCondition(field.Key, field.Value)),
        ];
        return value.Locate(() => ConditionCheck.Validate(name, conditions, covariates));
    }

    private static Condition ReadCondition(string covariate, SpecValue value) =>
        value.Kind == JsonValueKind.Object && new SpecObject(value, SpecKeys.Bounds) is var bounds
            ? Condition.Between(covariate, bounds["min"]?.Number(), bounds["max"]?.Number())
            : Condition.OneOf(covariate, value.Kind == JsonValueKind.Array ? value.Names() : [value.Name()]);
}
