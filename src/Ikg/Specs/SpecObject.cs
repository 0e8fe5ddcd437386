using System.Text.Json;

namespace Ikg.Specs;

/// <summary>A JSON object whose keys have been checked. A key whose value is null counts as left out.</summary>
internal sealed class SpecObject
{
    private readonly Dictionary<string, SpecValue> _fields = [];
    private readonly SpecValue _self;

    public SpecObject(SpecValue self, IReadOnlyList<string> keys)
    {
        _self = self.Kind == JsonValueKind.Object ? self : throw self.Expected("an object in { }");
        foreach (JsonProperty field in self.Json.EnumerateObject())
        {
            string typed = field.Name;
            string key = keys.FirstOrDefault(valid => NameSuggestion.Same(valid, typed))
                ?? keys.FirstOrDefault(valid => NameSuggestion.Same(valid, WithoutJoiners(typed)))
                ?? throw self.Error(NameSuggestion.Unknown("key", typed, keys).Message);
            if (!_fields.TryAdd(key, new SpecValue(field.Value, $"{self.Path}.{key}")))
            {
                throw self.Error($"The key '{key}' is given twice.");
            }
        }
    }

    public SpecValue? this[string key] =>
        _fields.TryGetValue(key, out SpecValue value) && value.Kind != JsonValueKind.Null ? value : null;

    public SpecValue Required(string key) => this[key] ?? throw _self.Error($"The key '{key}' is missing.");

    private static string WithoutJoiners(string key) => string.Concat(key.Where(c => c is not ('_' or '-' or ' ')));
}
