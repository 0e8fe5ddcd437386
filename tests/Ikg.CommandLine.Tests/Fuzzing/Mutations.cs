using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>The damage that typing, copying and other programs do to text and to JSON.</summary>
internal static class Mutations
{
    private static readonly string[] Scraps =
    [
        "\"", "\"\"", "'", ",", ";", ":", ".", "-", "+", "e", "E9", "0", "7", "000", "{", "}", "[", "]", "\\", "/*", "//", "=",
        "|", " ", "\t", "\n", "\r", "\0", "\u00A0", "\uFEFF", "\u2212", "é", "１", "\U0001F600", "\uD800", "\\ud800",
        "\\u0000", "\uFFFE", "null", "true", "NaN", "inf", "1e999", "NA",
    ];

    private static readonly string[] OddValues =
    [
        "null", "true", "false", "0", "-0.0", "1", "-1", "2", "0.5", "101", "2147483648", "9007199254740993", "1e-9", "1e18",
        "1e-160", "1e160", "5e-324", "1.7e308", "-1.7e308", "1e999", "\"\"", "\" \"", "\"3\"", "\"1,5\"", "\"NaN\"",
        "\"unknown\"", "[]", "[null]", "[0]", "[[]]", "[1, 2, 3]", "[\"a\", \"A\"]", "{}", "{\"plugin\": null}",
    ];

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static JsonNode? OddValue(this Random random) => JsonNode.Parse(random.Pick(OddValues));

    /// <summary>One to three small edits.</summary>
    public static string Damage(this Random random, string text)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int start = random.Next(text.Length + 1), end = Math.Min(text.Length, start + 1 + random.Next(1 + random.Next(12)));
            text = random.Next(12) switch
            {
                0 => text[..start],
                1 => text[..end] + text[start..],
                < 5 => text[..start] + text[end..],
                < 8 => text[..start] + random.Pick(Scraps) + text[end..],
                _ => text[..start] + random.Pick(Scraps) + text[start..],
            };
        }

        return text;
    }

    /// <summary>Drops, doubles, scales or replaces one value, and leaves valid JSON.</summary>
    public static void Damage(this Random random, JsonNode root)
    {
        // Going down from the root, so that a long list of points does not draw all the edits.
        JsonNode[] way = [.. Way(root).Skip(1)];
        if (way.Length == 0)
        {
            return;
        }

        JsonNode node = random.Next(3) > 0 ? way[^1] : random.Pick(way);
        switch (random.Next(8), node.Parent)
        {
            case (0, JsonObject fields):
                fields.Remove(node.GetPropertyName());
                break;
            case (0, JsonArray items):
                items.Remove(node);
                break;
            case (1, JsonArray items):
                items.Add(node.DeepClone());
                break;
            case (2, _):
                Put(node, Way(root).Last().DeepClone());
                break;
            case ( < 5, _) when Number(node) * Math.Pow(-10, random.Next(-12, 13)) is double scaled && double.IsFinite(scaled):
                Put(node, JsonNode.Parse(JsonSerializer.Serialize(scaled)));
                break;
            default:
                Put(node, random.OddValue());
                break;
        }

        IEnumerable<JsonNode> Way(JsonNode from) =>
            Children(from) is [_, ..] children ? Way(random.Pick(children)).Prepend(from) : [from];
    }

    /// <summary>The same JSON as a person might type it: with comments, trailing commas, escapes and keys in capitals.</summary>
    public static string Retype(this Random random, JsonNode? node)
    {
        string Gap() => random.Pick(["", "", " ", "\t", "\r\n", "\n", " /* \"min\": 9, */ ", " // ]}\n"]);
        string Join(IEnumerable<string> parts) => string.Join(',', parts) is [_, ..] all ? all + random.Pick(["", ","]) : "";
        string Key(string key) => JsonSerializer.Serialize(random.Next(4) == 0 ? key.ToUpperInvariant() : key);
        return Gap() + node switch
        {
            JsonObject fields => $"{{{Join(fields.Select(field => $"{Key(field.Key)}:{random.Retype(field.Value)}"))}}}",
            JsonArray items => $"[{Join(items.Select(random.Retype))}]",
            _ => node?.ToJsonString() ?? "null",
        } + Gap();
    }

    /// <summary>Every number of a document, by its path in lower case.</summary>
    public static Dictionary<string, double> Numbers(string json)
    {
        var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        return Leaves(JsonNode.Parse(json.TrimStart('\uFEFF').Replace('\r', '\n'), documentOptions: lenient)!)
            .Where(leaf => Number(leaf) is not null)
            .ToDictionary(leaf => leaf.GetPath().ToLowerInvariant(), leaf => Number(leaf)!.Value);

        static IEnumerable<JsonNode> Leaves(JsonNode node) => node is JsonValue ? [node] : Children(node).SelectMany(Leaves);
    }

    private static double? Number(JsonNode node) => node.GetValueKind() == JsonValueKind.Number ? (double)node : null;

    private static JsonNode[] Children(JsonNode node) =>
        [.. (node as JsonArray ?? (node as JsonObject)?.Select(field => field.Value) ?? []).OfType<JsonNode>()];

    private static void Put(JsonNode old, JsonNode? value)
    {
        if (old.Parent is JsonArray items)
        {
            items[old.GetElementIndex()] = value;
        }
        else
        {
            old.Parent![old.GetPropertyName()] = value;
        }
    }
}
