namespace Ikg.Plugins.Standard;

/// <summary>A cost of intercept + Σ slope × covariate, for every alternative.</summary>
[Cost("linear")]
public sealed partial class LinearCost
{
    /// <summary>The cost where every covariate is 0.</summary>
    public double Intercept { get; init; } = 1;

    /// <summary>The change per unit of each covariate: one value, or one for each.</summary>
    public double[] Slopes { get; init => field = Require.Each(value, Require.Finite); } = [0];

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Intercept + LinearForm.Of(Slopes, x);
}
