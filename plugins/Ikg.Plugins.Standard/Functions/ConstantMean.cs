namespace Ikg.Plugins.Standard;

/// <summary>The same prior mean everywhere.</summary>
[PriorMean("constant")]
public sealed partial class ConstantMean
{
    /// <summary>The prior mean.</summary>
    public double Value { get; init; }

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Value;
}
