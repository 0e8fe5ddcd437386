namespace Ikg;

/// <summary>
/// Marks a <see cref="double"/> or <c>double[]</c> property whose value is fitted to the data, starting from its own.
/// </summary>
/// <param name="min">The smallest value allowed.</param>
/// <param name="max">The largest value allowed.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class HyperparameterAttribute(double min, double max) : Attribute
{
    /// <summary>The smallest value allowed.</summary>
    public double Min { get; } = min;

    /// <summary>The largest value allowed.</summary>
    public double Max { get; } = max;

    /// <summary>
    /// Says that the value is a length or a rate of a covariate, so that a fit can start at the scale of the range. It is then
    /// positive, its upper bound may be infinite, and it may be left unstated: 0, or an empty array. The formula sees an array
    /// with one value for each covariate; a single stated value starts them all.
    /// </summary>
    public CovariateUnit Unit { get; init; }

    /// <summary>For a <see cref="double"/> with a <see cref="Unit"/>, the index of its covariate.</summary>
    public int Covariate { get; init; }
}
