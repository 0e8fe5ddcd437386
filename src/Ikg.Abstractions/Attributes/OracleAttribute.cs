namespace Ikg;

/// <summary>
/// Marks a simulator: <c>Sample(int alternative, ReadOnlySpan&lt;double&gt; x, Random random)</c> or
/// <c>SampleAsync(int alternative, ReadOnlyMemory&lt;double&gt; x, Random random, CancellationToken cancellation)</c>,
/// giving a <see cref="double"/> or a <see cref="SampleResult"/>. <c>Truth(alternative, x)</c> is optional.
/// </summary>
/// <param name="name">The name by which specs, the command line and keyed services know the plugin.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class OracleAttribute(string name) : Attribute
{
    /// <summary>The plugin's name.</summary>
    public string Name { get; } = name;
}
