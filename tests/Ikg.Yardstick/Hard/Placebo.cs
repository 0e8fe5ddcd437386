namespace Ikg.Yardstick.Hard;

/// <summary>No difference at all. Every choice is right, so what counts is how few are stated as sure.</summary>
internal sealed class Placebo : Exercise
{
    public override string Name => "placebo";

    public override Problem Problem { get; } =
        new() { Alternatives = ["red", "white", "blue"], Covariates = UnitRanges("age", "pain", "sleep") };

    public override double Budget => 150;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => (3 * x[1]) + Math.Sin(4 * x[0] * x[2]);

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + (0.4 * Gauss(random)) + (0.4 * Gauss(Apart(random, alternative)));
}
