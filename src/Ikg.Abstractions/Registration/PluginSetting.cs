namespace Ikg;

/// <summary>One setting of a plugin.</summary>
/// <param name="Name">Its key, in camel case.</param>
/// <param name="Type">The values that it takes, in words, such as <c>number from 0.1 to 100</c>.</param>
/// <param name="Default">Its default as the source gives it, or null if the source gives none.</param>
/// <param name="Summary">The summary from its doc comment, or nothing.</param>
/// <param name="IsRequired">Whether the plugin cannot be made without it.</param>
/// <param name="IsFitted">Whether it is a hyperparameter, so that its value is only the first guess.</param>
public sealed record PluginSetting(
    string Name, string Type, string? Default, string Summary, bool IsRequired = false, bool IsFitted = false);
