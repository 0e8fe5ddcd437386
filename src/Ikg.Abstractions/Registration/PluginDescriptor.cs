namespace Ikg;

/// <summary>A registered plugin, as <c>ikg plugins</c> lists it.</summary>
/// <param name="Kind">What it is for.</param>
/// <param name="Name">Its name in specs, and its service key.</param>
/// <param name="Summary">The summary from its type's doc comment, or nothing.</param>
/// <param name="Settings">What a spec or the configuration can set.</param>
public sealed record PluginDescriptor(PluginKind Kind, string Name, string Summary, IReadOnlyList<PluginSetting> Settings);
