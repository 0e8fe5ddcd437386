namespace Ikg.Yardstick.Hard;

/// <summary>A rare, large loss: the cheapest contract now and then suffers an outage, which belongs in its mean.</summary>
internal sealed class Outages : Exercise
{
    private const double Loss = 14;

    public override string Name => "outages";

    public override Problem Problem { get; } =
        new() { Goal = Goal.Minimize, Alternatives = ["spot", "reserved", "owned"], Covariates = UnitRanges("load", "hours") };

    public override double Budget => 300;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        Usual(alternative, x) + (Loss * Risk(alternative, x));

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        Random own = Apart(random, alternative);
        return Usual(alternative, x) + (0.3 * Gauss(own)) + (own.NextDouble() < Risk(alternative, x) ? Loss : 0);
    }

    private static double Risk(int alternative, ReadOnlySpan<double> x) => alternative == 0 ? 0.03 + (0.04 * x[0]) : 0;

    private static double Usual(int alternative, ReadOnlySpan<double> x) =>
        (2 * x[0]) + alternative switch { 0 => 1 + (2 * x[1]), 1 => 2 + (0.9 * x[1]), _ => 3.1 - (0.8 * x[0]) };
}
