using MathNet.Numerics.Distributions;

namespace Ikg.Plugins.Problems;

/// <summary>The simulator of <c>p1</c>, <c>p2</c> and <c>p3</c>: a modified Griewank function plus normal noise.</summary>
[Oracle("p1")]
public sealed partial class GriewankOracle
{
    /// <summary>Whether the noise variance is <see cref="GriewankVariance"/> rather than 0.01 everywhere.</summary>
    public bool VaryingNoise { get; init; }

    private double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        double variance = VaryingNoise ? Griewank.VaryingNoise(alternative, x) : Griewank.Noise;
        return Normal.Sample(random, Truth(alternative, x), Math.Sqrt(variance));
    }

    private static double Truth(int alternative, ReadOnlySpan<double> x) => Griewank.Mean(alternative, x);
}
