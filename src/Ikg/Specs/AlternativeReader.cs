using System.Text.Json;
using Ikg.Problems;

namespace Ikg.Specs;

/// <summary>Reads an alternative: a name, or an object with one and its attributes.</summary>
internal static class AlternativeReader
{
    public static (string Name, IReadOnlyDictionary<string, double>? Attributes) Read(SpecValue value)
    {
        if (value.Kind != JsonValueKind.Object)
        {
            return (value.Name(), null);
        }

        var fields = new SpecObject(value, SpecKeys.Alternative);
        string name = fields.Required("name").Name();
        if (fields["attributes"] is not { } attributes)
        {
            return (name, null);
        }

        Dictionary<string, double> numbers = attributes.Kind == JsonValueKind.Object
            ? attributes.Json.EnumerateObject().ToDictionary(
                field => field.Name, field => new SpecValue(field.Value, $"{attributes.Path}.{field.Name}").Number())
            : throw attributes.Expected("numbers by name, as in { \"dose\": 50 }");
        return (name, attributes.Locate(() => AttributeCheck.Validate(name, numbers)));
    }
}
