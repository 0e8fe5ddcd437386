using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ikg.Generated;

/// <summary>The types that a setting can have. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SettingType
{
    private delegate bool Parser<T>(string text, out T value);

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>True or false.</summary>
    public static SettingType<bool> Boolean { get; } = Scalar<bool>("true or false", bool.TryParse, value => value);

    /// <summary>Any text.</summary>
    public static SettingType<string> Text { get; } =
        Scalar("text", (string text, out string value) => (value = text) is not null, value => value);

    /// <summary>A length of time.</summary>
    public static SettingType<TimeSpan> Duration { get; } = Scalar(
        "time as hh:mm:ss",
        (string text, out TimeSpan value) => TimeSpan.TryParse(text, Invariant, out value) && text.Contains(':'),
        value => value.ToString("c"));

    /// <summary>Any number of type <typeparamref name="T"/> but NaN.</summary>
    public static SettingType<T> Number<T>()
        where T : struct, INumber<T> => Number<T>(T.IsZero(T.One / (T.One + T.One)) ? "whole number" : "number", _ => true);

    /// <summary>A number within a hyperparameter's bounds.</summary>
    public static SettingType<double> Bounded(double min, double max) =>
        Number<double>(FormattableString.Invariant($"number from {min} to {max}"), value => value >= min && value <= max);

    /// <summary>A length or a rate: a finite number within its bounds, or 0 for one that is unstated.</summary>
    public static SettingType<double> Measure(double min, double max) => Number<double>(
        FormattableString.Invariant($"number from {min} to {max}"),
        value => value == 0 || (value >= min && value <= max && double.IsFinite(value)));

    /// <summary>A member of an enumeration, by name.</summary>
    public static SettingType<T> Choice<T>()
        where T : struct, Enum => Scalar(
            $"one of {string.Join(", ", Enum.GetNames<T>())}",
            (string text, out T value) => Enum.TryParse(text, ignoreCase: true, out value) && char.IsLetter($"{value}"[0]),
            value => value.ToString());

    /// <summary>Another plugin, written as a spec writes it.</summary>
    public static SettingType<T> Plugin<T>()
        where T : class, IPlugin => new(
            PluginKinds.Of<T>().Noun(),
            (json, place) => place.Catalog.Create<T>(PluginReference.FromJson(json)),
            plugin => plugin.Describe().ToJson());

    /// <summary>A list, which <paramref name="collect"/> turns into the setting's own type.</summary>
    public static SettingType<TList> List<TList, T>(SettingType<T> item, Func<IEnumerable<T>, TList> collect)
        where TList : IEnumerable<T>
    {
        string name = $"list of {item.Name}";
        return new(
            name,
            (json, place) => json is JsonArray items
                ? collect(items.Select((each, index) => item.Read(each, place.Item(index))))
                : throw place.Expected(name, json),
            list => new JsonArray([.. list.Select(each => each is null ? null : item.Write(each))]));
    }

    /// <summary>A reference, or null.</summary>
    public static SettingType<T?> OrNull<T>(SettingType<T> type)
        where T : class => new(type.Name, (json, place) => json is null ? null : type.Read(json, place), v => type.Write(v!))
        {
            AllowsNull = true,
        };

    /// <summary>A value, or null.</summary>
    public static SettingType<T?> Nullable<T>(SettingType<T> type)
        where T : struct => new(
            type.Name, (json, place) => json is null ? null : type.Read(json, place), v => type.Write(v!.Value))
        {
            AllowsNull = true,
        };

    // JSON has no infinity, so that is written as text. NaN can only be a default that means "not set", so it is left out.
    private static SettingType<T> Number<T>(string name, Func<T, bool> isAllowed)
        where T : struct, INumber<T> => Scalar(
            name,
            (string text, out T value) => T.TryParse(text, NumberStyles.Float, Invariant, out value)
                && !T.IsNaN(value) && isAllowed(value),
            value => T.IsNaN(value) ? null
                : T.IsFinite(value) ? JsonNode.Parse(value.ToString(null, Invariant))
                : value.ToString(null, Invariant));

    /// <summary>Every scalar is parsed from its text, because configuration has nothing else.</summary>
    private static SettingType<T> Scalar<T>(string name, Parser<T> parse, Func<T, JsonNode?> write) => new(
        name,
        (json, place) => json is JsonValue leaf && parse(TextOf(leaf), out T value) ? value : throw place.Expected(name, json),
        write);

    private static string TextOf(JsonValue leaf) =>
        leaf.TryGetValue(out double number) && !double.IsFinite(number) ? number.ToString(Invariant)
        : leaf.GetValueKind() == JsonValueKind.String ? leaf.ToString()
        : leaf.ToJsonString();
}
