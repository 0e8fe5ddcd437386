using System.Text.Json.Nodes;

namespace Ikg;

/// <summary>A plugin as a spec names it.</summary>
/// <param name="Name">The plugin's registered name.</param>
/// <param name="Settings">Its settings by camel-case name; those left out keep their defaults.</param>
public sealed record PluginReference(string Name, JsonObject? Settings = null);
