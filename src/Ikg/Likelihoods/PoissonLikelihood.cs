using MathNet.Numerics;

namespace Ikg.Likelihoods;

/// <summary>Counts, where η is the logarithm of their mean.</summary>
internal sealed class PoissonLikelihood : ExponentialFamily
{
    public override string Name => "poisson";

    public override double Mean(double latent) => Math.Exp(Math.Min(latent, 100));

    public override double Link(double mean, int count) => Math.Log(mean + (0.5 / count));

    protected override double LogPartition(double latent) => Mean(latent);

    protected override double Variance(double latent) => Mean(latent);

    protected override double LogBase(double result) => -SpecialFunctions.GammaLn(result + 1);
}
