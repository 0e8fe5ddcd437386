namespace Ikg.Plugins.Standard;

/// <summary>The same cost everywhere.</summary>
[Cost("constant")]
public sealed partial class ConstantCost
{
    /// <summary>The cost.</summary>
    public double Value { get; init; } = 1;

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Value;
}
