namespace Ikg.Generators.Model;

/// <summary>How to make a plugin from settings and services.</summary>
/// <param name="Arguments">
/// The constructor's arguments, as expressions over a <c>PluginArguments</c> named <c>arguments</c>.
/// </param>
/// <param name="Dependencies">The types of the services among them.</param>
/// <param name="Settings">Every setting, the constructor's first.</param>
internal sealed record Construction(
    EquatableArray<string> Arguments, EquatableArray<string> Dependencies, EquatableArray<Setting> Settings);

/// <summary>A value that a spec or the configuration can give.</summary>
/// <param name="Member">The property, field or primary constructor parameter that holds it.</param>
/// <param name="Route">How the value gets there.</param>
/// <param name="Type">Its C# type.</param>
/// <param name="Converter">An expression for its <c>SettingType</c>.</param>
internal sealed record Setting(string Member, SettingRoute Route, string Type, string Converter)
{
    public string Key => CSharpText.CamelCase(Member.TrimStart('_'));

    public string? Default { get; init; }

    public string Summary { get; init; } = "";

    public bool IsRequired { get; init; }

    public bool IsFitted { get; init; }
}

internal enum SettingRoute
{
    /// <summary>Assigned after construction, if it was given.</summary>
    Assigned,

    /// <summary>A <c>required</c> member, which the object initializer must assign.</summary>
    Initializer,

    /// <summary>Passed to the constructor, and read back from a member of the same name.</summary>
    Constructor,

    /// <summary>Passed to a class's primary constructor, and read back from a generated field.</summary>
    CopiedParameter,

    /// <summary>
    /// Passed to a struct's primary constructor and read back from there: a struct's fields belong in one file.
    /// </summary>
    CapturedParameter,

    /// <summary>Passed to an oracle's constructor, and kept in no member that could be found.</summary>
    Unrecorded,
}
