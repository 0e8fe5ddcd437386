using System.Text.Json;

namespace Ikg.Specs;

/// <summary>Writes JSON fields that are left out when their value is null.</summary>
internal static class OptionalFields
{
    public static void WriteText(Utf8JsonWriter writer, string key, string? text)
    {
        if (text is not null)
        {
            writer.WriteString(key, text);
        }
    }

    public static void WriteNumber(Utf8JsonWriter writer, string key, double? value)
    {
        if (value is double number)
        {
            writer.WriteNumber(key, number);
        }
    }

    public static void WritePlugin(Utf8JsonWriter writer, string key, PluginReference? plugin)
    {
        if (plugin is not null)
        {
            writer.WritePropertyName(key);
            plugin.ToJson().WriteTo(writer);
        }
    }

    public static void WriteList<T>(Utf8JsonWriter writer, string key, IEnumerable<T>? items, Action<T> write) =>
        Enclose(key, items, write, writer.WriteStartArray, writer.WriteEndArray);

    /// <summary>Writes an object with a field for each item.</summary>
    public static void WriteObject<T>(Utf8JsonWriter writer, string key, IEnumerable<T>? items, Action<T> write) =>
        Enclose(key, items, write, writer.WriteStartObject, writer.WriteEndObject);

    private static void Enclose<T>(string key, IEnumerable<T>? items, Action<T> write, Action<string> start, Action end)
    {
        if (items is null)
        {
            return;
        }

        start(key);
        foreach (T item in items)
        {
            write(item);
        }

        end();
    }
}
