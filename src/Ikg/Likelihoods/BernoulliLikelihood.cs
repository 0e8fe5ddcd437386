using Ikg.Numerics;

namespace Ikg.Likelihoods;

/// <summary>Results of 0 or 1, where η is the log odds of a 1.</summary>
internal sealed class BernoulliLikelihood : ExponentialFamily
{
    public override string Name => "bernoulli";

    public override double Mean(double latent) => LogisticRegression.Chance(latent);

    public override double Link(double mean, int count) => Math.Log(((mean * count) + 0.5) / (((1 - mean) * count) + 0.5));

    protected override double LogPartition(double latent) => LogisticRegression.Softplus(latent);

    protected override double Variance(double latent) => Mean(latent) * Mean(-latent);

    protected override double LogBase(double result) => 0;
}
