using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace Ikg;

/// <summary>A plugin as a spec names it.</summary>
/// <param name="Name">The plugin's registered name.</param>
/// <param name="Settings">Its settings by camel-case name; those left out keep their defaults.</param>
public sealed record PluginReference(string Name, JsonObject? Settings = null)
{
    private const string NameKey = "plugin";

    /// <summary>Reads <c>{ "plugin": "name", "setting": value, … }</c>, or a bare name.</summary>
    /// <exception cref="IkgInputException">The JSON has neither form.</exception>
    public static PluginReference FromJson(JsonNode? json)
    {
        JsonObject? fields = json as JsonObject;
        JsonNode?[] names = fields is null ? [json] : [.. fields.Where(field => IsName(field.Key)).Select(field => field.Value)];
        return names is [JsonValue value] && value.TryGetValue(out string? name)
            ? new(name, fields is null ? null : new JsonObject(Copy(fields.Where(field => !IsName(field.Key)))))
            : throw new IkgInputException(
                $$"""A plugin is written as { "plugin": "name", … }, not as {{json?.ToJsonString() ?? "null"}}.""");
    }

    /// <summary>Reads a section that has the key <c>plugin</c> beside the settings, or whose value is a bare name.</summary>
    /// <exception cref="IkgInputException">The section names no plugin.</exception>
    public static PluginReference FromConfiguration(IConfiguration section) => FromJson(ConfigurationJson.ToNode(section));

    /// <summary>Writes <c>{ "plugin": "name", "setting": value, … }</c>.</summary>
    public JsonObject ToJson() => new([new(NameKey, Name), .. Copy(Settings ?? [])]);

    private static bool IsName(string key) => NameSuggestion.Same(key, NameKey);

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Copy(IEnumerable<KeyValuePair<string, JsonNode?>> fields) =>
        fields.Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()));
}
