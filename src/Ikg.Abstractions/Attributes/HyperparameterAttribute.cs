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
}
