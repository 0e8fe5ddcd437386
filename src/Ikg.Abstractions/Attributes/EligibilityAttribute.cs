namespace Ikg;

/// <summary>
/// Marks where each alternative may be used: <c>bool IsAllowed(int alternative, ReadOnlySpan&lt;double&gt; x)</c>.
/// </summary>
/// <param name="name">The name by which specs, the command line and keyed services know the plugin.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class EligibilityAttribute(string name) : Attribute
{
    /// <summary>The plugin's name.</summary>
    public string Name { get; } = name;
}
