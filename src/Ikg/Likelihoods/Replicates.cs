namespace Ikg.Likelihoods;

/// <summary>Results at one point, reduced to what the likelihood needs. All of them report a variance, or none does.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Mean">Their mean, weighted by precision if they report variances.</param>
/// <param name="SampleVariance">One result's variance as they show it: by their scatter, or their reports' mean.</param>
/// <param name="VarianceOfMean">The variance of <paramref name="Mean"/>, if they report variances.</param>
internal readonly record struct Replicates(int Count, double Mean, double SampleVariance, double? VarianceOfMean)
{
    public static Replicates Of(SampleResult result) => new(1, result.Value, result.Variance ?? 0, result.Variance);

    public Replicates With(SampleResult result)
    {
        int count = Count + 1;
        double deviation = result.Value - Mean;
        if (VarianceOfMean is double old && result.Variance is double added)
        {
            double share = old + added > 0 ? old / (old + added) : 1.0 / count;
            return new(count, Mean + (share * deviation), SampleVariance + ((added - SampleVariance) / count), share * added);
        }

        double squares = (SampleVariance * (Count - 1)) + (deviation * deviation * Count / count);
        return new(count, Mean + (deviation / count), squares / Count, null);
    }
}
