namespace Ikg.Plugins.Standard;

/// <summary>One weight for each level of a categorical covariate, or each value of an integer one.</summary>
[Density("weighted-discrete")]
public sealed partial class WeightedDiscreteDensity
{
    /// <summary>The weights, from the first value up. They need not sum to 1.</summary>
    public required double[] Weights
    {
        get;
        init => field = Require.Each(value, Require.NotNegative) is var weights && weights.Sum() > 0
            ? weights
            : throw new ArgumentException("Weights must not all be 0.");
    }

    private double Quantile(double probability, CovariateRange range)
    {
        double count = range.Max - range.Min + 1;
        if (!range.IsDiscrete || count != Weights.Length)
        {
            throw new IkgInputException(range.IsDiscrete
                ? FormattableString.Invariant($"The density 'weighted-discrete' has {Weights.Length} weights for {count} values.")
                : "The density 'weighted-discrete' is for an integer or categorical covariate, not a continuous one.");
        }

        // Stopping at the last positive weight keeps rounding from choosing a value that never occurs.
        int last = Array.FindLastIndex(Weights, weight => weight > 0), index = 0;
        double remaining = probability * Weights.Sum();
        while (index < last && remaining >= Weights[index])
        {
            remaining -= Weights[index++];
        }

        return range.Min + index;
    }
}
