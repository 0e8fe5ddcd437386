namespace Ikg.Yardstick.Awkward;

/// <summary>Run times from microseconds to minutes, on a log scale. The truth is their geometric mean.</summary>
internal sealed class SortTimes : Exercise
{
    public override string Name => "sort-times";

    public override Problem Problem { get; } = new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["insertion", "quick", "radix"],
        Covariates = [Covariate.Continuous("length", 2, 1e6).OnLogScale(), Covariate.Continuous("disorder", 0, 1)],
        Result = new() { Scale = Scale.Log },
    };

    public override double Budget => 120;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => alternative switch
    {
        0 => x[0] * (1 + (0.1 * x[0] * (0.02 + x[1]))),
        1 => 12 + (x[0] * Math.Log2(x[0]) * (0.7 + (0.3 * x[1]))),
        _ => 3000 + (8 * x[0]),
    };

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) * Math.Exp(0.15 * Gauss(Apart(random, alternative)));
}
