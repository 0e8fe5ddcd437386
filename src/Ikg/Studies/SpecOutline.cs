using System.Text.Json.Nodes;

namespace Ikg.Studies;

/// <summary>The names in a stored spec. They are read without its plugins, which an amendment may have made needless.</summary>
internal sealed record SpecOutline(SpecOutline.Option[] Alternatives, SpecOutline.Axis[] Covariates)
{
    public static SpecOutline Of(string spec)
    {
        try
        {
            JsonNode? root = StoredStudy.Parse(spec);
            return new SpecOutline(
                [.. Items(root?["alternatives"]).Select(ReadOption)], [.. Items(root?["covariates"]).Select(ReadAxis)]);
        }
        catch (InvalidOperationException error)
        {
            throw new IkgInputException("The stored study is damaged: one of its problems is not a spec.", error);
        }
    }

    /// <summary>Where a name stands in a list, whatever its case and outer spaces; −1 if it does not.</summary>
    public static int IndexOf(string name, IEnumerable<string> names) =>
        names.Index().FirstOrDefault(each => NameSuggestion.Same(each.Item.Trim(), name.Trim()), (Index: -1, Item: "")).Index;

    private static IEnumerable<JsonNode> Items(JsonNode? list) => (list?.AsArray() ?? []).OfType<JsonNode>();

    private static string[] Names(JsonNode? list) => [.. Items(list).Select(name => name.GetValue<string>())];

    private static Option ReadOption(JsonNode node) => node is not JsonObject fields
        ? new Option(node.GetValue<string>())
        : new Option((string?)fields["name"] ?? "")
        {
            IsRetired = (bool?)fields["retired"] ?? false,
            Description = (string?)fields["description"],
            Attributes = fields["attributes"]?.AsObject().ToDictionary(field => field.Key, field => (double?)field.Value ?? 0),
        };

    private static Axis ReadAxis(JsonNode node)
    {
        string[] retired = Names(node["retiredLevels"]);
        return new Axis((string?)node["name"] ?? "", [.. Names(node["levels"]), .. retired], retired);
    }

    /// <summary>An alternative.</summary>
    internal sealed record Option(string Name)
    {
        public bool IsRetired { get; init; }

        public string? Description { get; init; }

        public IReadOnlyDictionary<string, double>? Attributes { get; init; }
    }

    /// <summary>A covariate, with all of its levels in order.</summary>
    internal sealed record Axis(string Name, string[] Levels, string[] RetiredLevels);
}
