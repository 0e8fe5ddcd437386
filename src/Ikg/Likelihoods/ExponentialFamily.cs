using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Ikg.Likelihoods;

/// <summary>
/// A likelihood log p(y | η) = y η − b(η) + c(y), whose mean is b′ and whose variance is b″. It is approximated by expectation
/// propagation: Rasmussen and Williams, Gaussian Processes for Machine Learning, section 3.6.
/// </summary>
internal abstract class ExponentialFamily : ILikelihood
{
    /// <summary>The quadrature takes steps of half a standard deviation, out to eight on either side of the mode.</summary>
    private const int Steps = 16;

    /// <summary>A site that says next to nothing keeps this precision, so that its reading stays finite.</summary>
    private const double LeastPrecision = 1e-5;

    public abstract string Name { get; }

    public bool IsGaussian => false;

    public abstract double Mean(double latent);

    public abstract double Link(double mean, int count);

    public double Slope(double latent, double deviation) => Math.Max(
        LeastPrecision,
        deviation > 1e-3 ? (Mean(latent + deviation) - Mean(latent - deviation)) / (2 * deviation) : Variance(latent));

    public double WorkingVariance(double noise, double slope) => 1 / slope;

    /// <summary>Finds the reading under which η has the same posterior mean and variance as under the results.</summary>
    public GaussianSite Approximate(ReadOnlySpan<double> results, double noise, double predicted, double variance)
    {
        (double sum, int count) = (TensorPrimitives.Sum(results), results.Length);
        variance = Math.Max(variance, 1e-9);
        double LogDensity(double latent) =>
            (sum * latent) - (count * LogPartition(latent)) - (0.5 * (latent - predicted) * (latent - predicted) / variance);
        double Precision(double latent) => (count * Variance(latent)) + (1 / variance);

        double mode = Link(sum / count, count);
        for (double move = 1; Math.Abs(move) * Math.Sqrt(Precision(mode)) > 0.01; mode += move)
        {
            // Newton's method. A full step would overshoot where the mean is flat.
            double newton = (sum - (count * Mean(mode)) - ((mode - predicted) / variance)) / Precision(mode);
            move = newton / (1 + Math.Abs(newton));
        }

        double step = 0.5 / Math.Sqrt(Precision(mode)), peak = LogDensity(mode), mass = 0, first = 0, second = 0;
        for (int k = -Steps; k <= Steps; k++)
        {
            double density = Math.Exp(LogDensity(mode + (k * step)) - peak);
            (mass, first, second) = (mass + density, first + (density * k), second + (density * k * k));
        }

        double mean = mode + (step * first / mass), spread = step * step * ((second / mass) - (first * first / mass / mass));
        double error = 1 / Math.Max((1 / spread) - (1 / variance), LeastPrecision);
        double surprise = (mean - predicted) * (variance + error) / variance;
        double logProbability = peak + Math.Log(mass * step / Math.Sqrt(variance)) - Constants.LogSqrt2Pi;
        foreach (double result in results)
        {
            logProbability += LogBase(result);
        }

        double logDensity =
            (-0.5 * ((surprise * surprise / (variance + error)) + Math.Log(variance + error))) - Constants.LogSqrt2Pi;
        return new GaussianSite(predicted + surprise, error, logProbability - logDensity);
    }

    /// <summary>b(η).</summary>
    protected abstract double LogPartition(double latent);

    /// <summary>b″(η).</summary>
    protected abstract double Variance(double latent);

    /// <summary>c(y).</summary>
    protected abstract double LogBase(double result);
}
