namespace Ikg.Yardstick.Awkward;

/// <summary>A covariate that spans five orders of magnitude, on a log scale.</summary>
internal sealed class BatchSizes() : NoisyFunction(0.08)
{
    public override string Name => "batch-sizes";

    public override Problem Problem { get; } = new()
    {
        Alternatives = ["inline", "pool", "cluster"],
        Covariates = [Covariate.Integer("items", 1, 100_000).OnLogScale(), Covariate.Continuous("skew", 0, 1)],
    };

    public override double Budget => 120;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        x[0] / ((Math.Pow(40, alternative) * (1 + x[1])) + x[0]) * (1 + (0.5 * alternative));
}
