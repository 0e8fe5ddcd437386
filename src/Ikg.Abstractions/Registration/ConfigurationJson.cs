using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace Ikg;

/// <summary>Reads configuration as JSON whose leaves are all text, so that one binder serves both.</summary>
internal static class ConfigurationJson
{
    public static JsonObject ToObject(IConfiguration section) =>
        new(section.GetChildren().Select(child => KeyValuePair.Create(child.Key, ToNode(child))));

    public static JsonNode? ToNode(IConfiguration section)
    {
        IConfigurationSection[] children = [.. section.GetChildren()];
        bool isList = children.Index().All(child => child.Item.Key == child.Index.ToString(CultureInfo.InvariantCulture));
        return children.Length == 0 ? JsonValue.Create((section as IConfigurationSection)?.Value)
            : isList ? new JsonArray([.. children.Select(ToNode)])
            : ToObject(section);
    }
}
