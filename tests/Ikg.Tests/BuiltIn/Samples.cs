using MathNet.Numerics.Statistics;

namespace Ikg.Tests.BuiltIn;

internal static class Samples
{
    public static async Task<SampleResult[]> OfAsync(IOracle oracle, int alternative, double[] x, int count) =>
        await Task.WhenAll(
            Enumerable.Range(1, count).Select(i => oracle.SampleAsync(new(i, alternative, x, i), default).AsTask()));

    /// <summary>Asserts that the samples' mean is within four standard errors of the truth, and returns their variance.</summary>
    public static async Task<double> AssertUnbiasedAsync(IOracle oracle, int alternative, double[] x, int count)
    {
        (double mean, double variance) =
            (await OfAsync(oracle, alternative, x, count)).Select(result => result.Value).MeanVariance();
        Assert.Equal(((IKnownTruth)oracle).Truth(alternative, x), mean, 4 * Math.Sqrt(variance / count));
        return variance;
    }
}
