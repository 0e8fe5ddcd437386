namespace Ikg.Plugins.Standard;

/// <summary>One cost for each alternative.</summary>
[Cost("per-alternative")]
public sealed partial class PerAlternativeCost
{
    /// <summary>The costs, in the order of the alternatives.</summary>
    public required double[] Values { get; init => field = Require.Each(value, Require.Positive); }

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Values[alternative];
}
