namespace Ikg.Plugins.Standard;

/// <summary>The same noise variance everywhere.</summary>
[Variance("constant")]
public sealed partial class ConstantVariance
{
    /// <summary>The noise variance.</summary>
    public double Value { get; init; } = 1;

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Value;
}
