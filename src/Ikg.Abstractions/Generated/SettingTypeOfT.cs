using System.ComponentModel;
using System.Text.Json.Nodes;

namespace Ikg.Generated;

/// <summary>Converts one type of setting from and to JSON. For generated code.</summary>
/// <typeparam name="T">The setting's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SettingType<T>
{
    internal SettingType(string name, Func<JsonNode?, SettingPlace, T> read, Func<T, JsonNode?> write)
    {
        Name = name;
        Read = read;
        Write = write;
    }

    /// <summary>The values allowed, in words.</summary>
    public string Name { get; }

    internal Func<JsonNode?, SettingPlace, T> Read { get; }

    internal Func<T, JsonNode?> Write { get; }

    internal bool AllowsNull { get; init; }
}
