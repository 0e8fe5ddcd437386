using System.Numerics.Tensors;

namespace Ikg.Likelihoods;

/// <summary>Results are η plus normal noise.</summary>
internal sealed class GaussianLikelihood : ILikelihood
{
    public string Name => "normal";

    public bool IsGaussian => true;

    public double Mean(double latent) => latent;

    public double Link(double mean, int count) => mean;

    public double Slope(double latent, double deviation) => 1;

    public double WorkingVariance(double noise, double slope) => noise;

    public GaussianSite Approximate(ReadOnlySpan<double> results, double noise, double predicted, double variance) =>
        new(TensorPrimitives.Average(results), noise);
}
