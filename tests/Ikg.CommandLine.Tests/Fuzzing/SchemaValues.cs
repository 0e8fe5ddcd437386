using System.Text.Json.Nodes;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>Makes up values from the spec's schema and the catalog, so that every new key and plugin is fuzzed too.</summary>
internal sealed class SchemaValues(JsonNode schema, Random random)
{
    private static readonly string[] Words = ["old", "new", "age", "load", "site", "north", "south"];
    private static readonly double[] Numbers = [0, 0.25, 0.5, 1, 2, 3, 60, 1000];

    /// <summary>Sets one key somewhere in a spec to a value of about the right form.</summary>
    public void Graft(JsonNode spec) => Graft(spec, schema, null);

    private static JsonNode Number(Random random) => JsonNode.Parse(JsonValue.Create(random.Pick(Numbers)).ToJsonString())!;

    private static bool IsRequired(JsonNode form, string key) =>
        form["required"]?.AsArray().GetValues<string>().Contains(key) == true;

    private JsonNode? Graft(JsonNode? old, JsonNode form, string? key)
    {
        form = Resolve(form);
        if (old is JsonObject fields && form["properties"] is JsonObject known && form != schema["definitions"]!["plugin"])
        {
            (string name, JsonNode? inner) = random.Pick([.. known]);
            fields[name] = Graft(fields[name]?.DeepClone(), inner!, name);
        }
        else if (old is JsonArray { Count: > 0 } items && form["items"] is JsonObject item)
        {
            int index = random.Next(items.Count);
            items[index] = Graft(items[index]?.DeepClone(), item, key);
        }
        else
        {
            return Make(form, key);
        }

        return old;
    }

    private JsonNode Resolve(JsonNode form) =>
        form is not JsonObject ? new JsonObject()
        : form["$ref"] is { } path ? Resolve(((string)path!).Split('/').Skip(1).Aggregate(schema, (node, step) => node[step]!))
        : (form["anyOf"] ?? form["oneOf"] ?? (form["type"] is null ? form["allOf"] : null)) is JsonArray choices
            ? Resolve(random.Pick([.. choices])!)
            : form;

    private JsonNode? Make(JsonNode form, string? key)
    {
        form = Resolve(form);
        if (form == schema["definitions"]!["plugin"])
        {
            return Plugin(key);
        }

        JsonNode? One(JsonNode? choices) => choices is JsonArray list ? random.Pick([.. list]) : choices;
        return One(form["enum"] ?? form["const"])?.DeepClone() ?? (string?)One(form["type"]) switch
        {
            "boolean" => random.Next(2) == 0,
            "string" => random.Pick(Words),
            "number" or "integer" => Number(random),
            "array" => Several(() => Make(form["items"] ?? new JsonObject(), key)),
            "object" when form["properties"] is JsonObject known => new JsonObject(known
                .Where(field => IsRequired(form, field.Key) || random.Next(3) == 0)
                .Select(field => KeyValuePair.Create(field.Key, Make(field.Value!, field.Key)))),
            "object" => new JsonObject { [random.Pick(Words)] = Make(form["additionalProperties"] ?? new JsonObject(), key) },
            _ => random.OddValue(),
        };
    }

    private JsonArray Several(Func<JsonNode?> make) => [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => make())];

    private JsonObject Plugin(string? key)
    {
        string kind = key switch { "noise" => "Variance", "mean" => "PriorMean", _ => key ?? "" };
        PluginDescriptor[] all = [.. StandardPlugins.Catalog.Plugins];
        PluginDescriptor[] fitting = [.. all.Where(one => kind.StartsWith($"{one.Kind}", StringComparison.OrdinalIgnoreCase))];
        PluginDescriptor plugin = random.Pick(fitting.Length > 0 ? fitting : all);
        var made = new JsonObject { ["plugin"] = plugin.Name };
        foreach (PluginSetting setting in plugin.Settings.Where(setting => setting.IsRequired || random.Next(2) == 0))
        {
            Func<JsonNode?> make = setting.Name.StartsWith("kernel", StringComparison.Ordinal)
                ? () => Plugin("kernel")
                : () => random.Next(8) == 0 ? random.Pick(Words) : Number(random);
            made[setting.Name] = setting.Name.EndsWith('s') ? Several(make) : make();
        }

        return made;
    }
}
