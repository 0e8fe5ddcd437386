namespace Ikg;

/// <summary>
/// Marks the distribution of one covariate: <c>double Quantile(double probability, CovariateRange range)</c>.
/// </summary>
/// <param name="name">The name by which specs, the command line and keyed services know the plugin.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class DensityAttribute(string name) : Attribute
{
    /// <summary>The plugin's name.</summary>
    public string Name { get; } = name;
}
