namespace Ikg.Plugins.Standard;

/// <summary>A prior mean of intercept + Σ slope × covariate, for every alternative.</summary>
[PriorMean("linear")]
public sealed partial class LinearMean
{
    /// <summary>The prior mean where every covariate is 0.</summary>
    public double Intercept { get; init; }

    /// <summary>The change per unit of each covariate: one value, or one for each.</summary>
    public double[] Slopes { get; init => field = Require.Each(value, Require.Finite); } = [0];

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Intercept + LinearForm.Of(Slopes, x);
}
