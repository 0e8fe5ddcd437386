using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ikg.Specs;

namespace Ikg.Studies;

/// <summary>Finds the first place where two canonical specs state different problems.</summary>
internal static class SpecDifference
{
    private const int LongestShown = 80;
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The difference in words, or null if there is none.</summary>
    public static string? Find(JsonNode? stored, JsonNode? given) => Find(WithoutWording(stored), WithoutWording(given), "$");

    /// <summary>Descriptions, and the result's name and unit, may be reworded freely.</summary>
    private static JsonNode? WithoutWording(JsonNode? spec)
    {
        if (spec?.DeepClone() is not JsonObject root)
        {
            return spec;
        }

        IEnumerable<JsonObject> Objects(string key) => (root[key] as JsonArray ?? []).OfType<JsonObject>();
        foreach (JsonObject described in Objects("alternatives").Concat(Objects("covariates")).Append(root).ToArray())
        {
            described.Remove("description");
            if (described.Count == 1 && described.Parent is JsonArray list)
            {
                list[described.GetElementIndex()] = described["name"]?.DeepClone();
            }
        }

        var result = (JsonObject)(root["result"] = root["result"]?.DeepClone() as JsonObject ?? []);
        result.Remove("name");
        result.Remove("unit");
        return root;
    }

    private static string? Find(JsonNode? stored, JsonNode? given, string path) => (stored, given) switch
    {
        (JsonObject old, JsonObject now) =>
            Keys(old, now, path).Select(key => Find(old[key], now[key], $"{path}.{key}")).FirstOrDefault(IsFound),
        (JsonArray old, JsonArray now) when old.Count == now.Count =>
            old.Select((item, i) => Find(item, now[i], $"{path}[{i}]")).FirstOrDefault(IsFound),
        (JsonArray old, JsonArray now) => $"{path} has {old.Count} entries there and {now.Count} here",
        _ when JsonNode.DeepEquals(stored, given) => null,
        _ when path.EndsWith(".plugin", StringComparison.Ordinal) && SameName(stored, given) => null,
        _ => $"{path} is {Show(stored)} there and {Show(given)} here",
    };

    private static IEnumerable<string> Keys(JsonObject stored, JsonObject given, string path)
    {
        IEnumerable<string> all = stored.Select(field => field.Key).Union(given.Select(field => field.Key));
        bool InBoth(string key) => stored.ContainsKey(key) && given.ContainsKey(key);

        // A plugin may gain or lose a setting between releases, and a study's results may come from any simulator.
        return all.Where(key => InBoth(key) || !(stored.ContainsKey("plugin") || (path == "$" && key is "oracle" or Probes.Key)));
    }

    private static bool SameName(JsonNode? stored, JsonNode? given) => NameSuggestion.Same(Show(stored), Show(given));

    private static bool IsFound(string? difference) => difference is not null;

    public static string Show(JsonNode? node) => node?.ToJsonString(Readable) switch
    {
        null => "left out",
        { Length: > LongestShown } text => text[..LongestShown] + "…",
        var text => text,
    };
}
