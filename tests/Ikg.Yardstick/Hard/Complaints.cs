using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.Hard;

/// <summary>Small Poisson counts, with means from a fifth to about six.</summary>
internal sealed class Complaints : Exercise
{
    public override string Name => "complaints";

    public override Problem Problem { get; } =
        new() { Goal = Goal.Minimize, Alternatives = ["phone", "chat", "letter"], Covariates = UnitRanges("age", "urgency") };

    public override double Budget => 300;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => Math.Exp((1.3 * x[1]) + alternative switch
    {
        0 => -0.1 - (0.8 * x[0]),
        1 => (1.9 * x[0] * x[0]) - 1.2,
        _ => (1.6 * x[1]) - 1.1 - (0.5 * x[0]),
    });

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Poisson.Sample(Apart(random, alternative), Truth(alternative, x));
}
