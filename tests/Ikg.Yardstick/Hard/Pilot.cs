namespace Ikg.Yardstick.Hard;

/// <summary>A small budget: twelve samples for each alternative, with most of the noise common under one seed.</summary>
internal sealed class Pilot : Exercise
{
    public override string Name => "pilot";

    public override Problem Problem { get; } =
        new() { Alternatives = ["batch", "flow", "cell"], Covariates = UnitRanges("volume", "variety") };

    public override double Budget => 36;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => (40 * Math.Sqrt(0.2 + x[0])) - (15 * x[1])
        + alternative switch { 0 => 0, 1 => (6 * x[0]) - (7 * x[1] * x[1]) - 1, _ => (5 * x[1] * (1.4 - x[0])) - 1.8 };

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + (3 * Gauss(random)) + (0.8 * Gauss(Apart(random, alternative)));
}
