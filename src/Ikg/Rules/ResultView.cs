using Ikg.Likelihoods;
using Ikg.Numerics;

namespace Ikg.Rules;

/// <summary>Turns latent means into the results' own units. It keeps their order.</summary>
/// <param name="Scale">The scale that the model works on.</param>
/// <param name="Likelihood">How results depend on the latent means.</param>
/// <param name="Margin">For a rate under normal noise, the width over which means bend away from 0 and 1; otherwise 0.</param>
internal readonly record struct ResultView(Scale Scale, ILikelihood Likelihood, double Margin = 0)
{
    public bool IsRate => Margin > 0 || Likelihood is BernoulliLikelihood;

    public double Mean(double latent) =>
        Scale == Scale.Log ? Math.Exp(Math.Min(latent, 700))
        : Margin > 0 ? Math.Min(
            1, Margin * (LogisticRegression.Softplus(latent / Margin) - LogisticRegression.Softplus((latent - 1) / Margin)))
        : Likelihood.Mean(latent);

    public double Deviation(double latent, double deviation) =>
        Scale == Scale.Log ? Mean(latent) * deviation
        : Margin > 0 ? Math.Min(deviation, 0.5)
        : deviation * Likelihood.Slope(latent, deviation);
}
