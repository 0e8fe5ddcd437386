namespace Ikg.Plugins.Standard;

/// <summary>One prior mean for each alternative.</summary>
[PriorMean("per-alternative")]
public sealed partial class PerAlternativeMean
{
    /// <summary>The prior means, in the order of the alternatives.</summary>
    public required double[] Values { get; init => field = Require.Each(value, Require.Finite); }

    private double Evaluate(int alternative, ReadOnlySpan<double> x) => Values[alternative];
}
