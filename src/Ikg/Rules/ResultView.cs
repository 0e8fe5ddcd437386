using Ikg.Numerics;

namespace Ikg.Rules;

/// <summary>Turns the model's means into the results' own units. It keeps their order.</summary>
/// <param name="Scale">The scale that the model works on.</param>
/// <param name="Margin">For a rate, the width over which means bend away from 0 and 1; otherwise 0.</param>
internal readonly record struct ResultView(Scale Scale, double Margin)
{
    public double Mean(double mean) =>
        Scale == Scale.Log ? Math.Exp(Math.Min(mean, 700))
        : Margin > 0 ? Math.Min(
            1, Margin * (LogisticRegression.Softplus(mean / Margin) - LogisticRegression.Softplus((mean - 1) / Margin)))
        : mean;

    public double Deviation(double mean, double deviation) =>
        Scale == Scale.Log ? Mean(mean) * deviation : Margin > 0 ? Math.Min(deviation, 0.5) : deviation;
}
