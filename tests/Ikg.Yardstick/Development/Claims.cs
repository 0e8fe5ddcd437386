using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.Development;

/// <summary>Heavy tails: Student's t with three degrees of freedom, half of it common under one seed.</summary>
internal sealed class Claims : Exercise
{
    public override string Name => "claims";

    public override Problem Problem => new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["retain", "excess", "quota"],
        Covariates = UnitRanges("exposure", "volatility", "rate"),
    };

    public override double Budget => 300;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => (5 * x[0]) + x[2] + alternative switch
    {
        0 => 2 * x[1] * x[1] * (1 + x[0]),
        1 => 0.3 + x[2] + (0.4 * x[1]),
        _ => 0.5 + (0.8 * x[1] * x[0]),
    };

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) => Truth(alternative, x)
        + (0.2 * (1 + x[0]) * (StudentT.Sample(random, 0, 1, 3) + StudentT.Sample(Apart(random, alternative), 0, 1, 3)));
}
