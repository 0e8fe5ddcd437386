namespace Ikg.Yardstick.Awkward;

/// <summary>One covariate, and a rebate that starts at a threshold in it.</summary>
internal sealed class Threshold() : NoisyFunction(0.05)
{
    public override string Name => "threshold";

    public override Problem Problem { get; } = new() { Alternatives = ["rebate", "list"], Covariates = UnitRanges("volume") };

    public override double Budget => 80;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        alternative == 0 ? (0.2 * x[0]) + (x[0] > 0.43 ? 1 : 0) : 0.3 + (0.2 * x[0]);
}
