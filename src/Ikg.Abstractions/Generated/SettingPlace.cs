using System.Text.Json.Nodes;

namespace Ikg.Generated;

/// <summary>Where a value is being read, for messages, and the catalog that makes any plugin nested there.</summary>
internal readonly record struct SettingPlace(string Path, string Owner, PluginCatalog Catalog)
{
    public SettingPlace Item(int index) => this with { Path = $"{Path}[{index}]" };

    public IkgInputException Expected(string type, JsonNode? found)
    {
        string shown = found is JsonValue value && value.TryGetValue(out double number) && !double.IsFinite(number)
            ? FormattableString.Invariant($"{number}")
            : found?.ToJsonString() ?? "null";
        return new IkgInputException($"The setting '{Path}' of {Owner} is {shown}; expected: {type}.");
    }
}
