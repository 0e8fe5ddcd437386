namespace Ikg;

/// <summary>
/// Marks a kernel: <c>double Correlation(double r)</c>, where r is the distance in length scales, or
/// <c>double Covariance(ReadOnlySpan&lt;double&gt; x, ReadOnlySpan&lt;double&gt; y)</c> in the covariates' own units.
/// </summary>
/// <param name="name">The name by which specs, the command line and keyed services know the plugin.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class KernelAttribute(string name) : Attribute
{
    /// <summary>The plugin's name.</summary>
    public string Name { get; } = name;
}
