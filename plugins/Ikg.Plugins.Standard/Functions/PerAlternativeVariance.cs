namespace Ikg.Plugins.Standard;

/// <summary>One noise variance for each alternative.</summary>
[Variance("per-alternative")]
public sealed partial class PerAlternativeVariance
{
    /// <summary>The noise variances, in the order of the alternatives.</summary>
    public required double[] Values { get; init => field = Require.Each(value, Require.NotNegative); }

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Values[alternative];
}
