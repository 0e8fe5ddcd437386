using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ikg.Problems;

namespace Ikg.Specs;

/// <summary>A JSON value that knows its path, so that every refusal can say where it is.</summary>
internal readonly record struct SpecValue(JsonElement Json, string Path)
{
    private const int LongestShown = 60;

    public JsonValueKind Kind => Json.ValueKind;

    public IkgInputException Error(string message, Exception? cause = null) => new($"At {Path}: {message}", cause);

    public IkgInputException Expected(string what)
    {
        string found = Json.GetRawText().ReplaceLineEndings(" ");
        return Error($"Expected {what}, but found {(found.Length > LongestShown ? found[..LongestShown] + "…" : found)}.");
    }

    /// <summary>Gives this path to a refusal from code that knows nothing of specs.</summary>
    public T Locate<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (IkgInputException error)
        {
            throw Error(error.Message, error);
        }
    }

    /// <summary>A finite number, which may stand in quotes.</summary>
    public double? AsNumber() =>
        Kind is JsonValueKind.Number or JsonValueKind.String
        && double.TryParse(Json.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    public double Number() => AsNumber() ?? throw Expected("a number");

    public double Positive() => AsNumber() is > 0 and double number ? number : throw Expected("a positive number");

    public bool Boolean() => bool.TryParse(Json.ToString(), out bool value) ? value : throw Expected("true or false");

    /// <summary>A name. Numbers pass, since alternatives are often sizes or doses.</summary>
    public string Name() => Kind is JsonValueKind.String or JsonValueKind.Number ? Json.ToString() : throw Expected("a name");

    public bool Is(string word) => Kind == JsonValueKind.String && NameSuggestion.Same(Name().Trim(), word);

    public SpecValue[] Items()
    {
        string path = Path;
        return Kind == JsonValueKind.Array
            ? [.. Json.EnumerateArray().Select((item, index) => new SpecValue(item, $"{path}[{index}]"))]
            : throw Expected("a list in [ ]");
    }

    /// <summary>An object's values by key, when the keys are the user's own.</summary>
    public (string Key, SpecValue Value)[] Fields(string expected)
    {
        string path = Path;
        return Kind == JsonValueKind.Object
            ? [.. Json.EnumerateObject().Select(field => (field.Name, new SpecValue(field.Value, $"{path}.{field.Name}")))]
            : throw Expected(expected);
    }

    /// <summary>A description. Any value passes, as it always has, but only text is kept.</summary>
    public string? Note() => Kind == JsonValueKind.String && !string.IsNullOrWhiteSpace(Name()) ? Name() : null;

    /// <summary>One of an enumeration's members, by its name in any letter case.</summary>
    public T Word<T>(string noun)
        where T : struct, Enum
    {
        string typed = Name().Trim();
        string[] words = [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())];
        return Enum.Parse<T>(Locate(() => NameSuggestion.Resolve(noun, typed, words)), ignoreCase: true);
    }

    /// <summary>Checks the names of this list's items.</summary>
    public string[] CheckedNames(string[] names, string what, int fewest, int most) => Locate(() =>
    {
        ProblemCheck.Names(names, what, fewest, most);
        return names;
    });

    public string[] Names() => [.. Items().Select(item => item.Name())];

    public PluginReference Plugin()
    {
        JsonNode? node = JsonNode.Parse(Json.GetRawText(), documentOptions: SpecReader.Syntax);
        return Locate(() => PluginReference.FromJson(node));
    }
}
