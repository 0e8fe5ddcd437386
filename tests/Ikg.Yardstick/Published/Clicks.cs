namespace Ikg.Yardstick.Published;

/// <summary>Whether one visitor clicks: each result is 0 or 1.</summary>
internal sealed class Clicks : Exercise
{
    public override string Name => "clicks";

    public override Problem Problem => new() { Alternatives = ["a", "b", "c"], Covariates = UnitRanges("age", "hour") };

    public override double Budget => 600;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => MathNet.Numerics.SpecialFunctions.Logistic(
        alternative switch { 0 => -0.8, 1 => (4 * x[0]) - 3.2, _ => 1 - (2 * x[0]) - (3 * x[1]) });

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Apart(random, alternative).NextDouble() < Truth(alternative, x) ? 1 : 0;
}
