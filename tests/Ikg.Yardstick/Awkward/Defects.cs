namespace Ikg.Yardstick.Awkward;

/// <summary>Rare events: most results are 0.</summary>
internal sealed class Defects : Exercise
{
    public override string Name => "defects";

    public override Problem Problem { get; } =
        new() { Goal = Goal.Minimize, Alternatives = ["glue", "weld"], Covariates = UnitRanges("thickness") };

    public override double Budget => 600;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        alternative == 0 ? 0.01 + (0.16 * x[0] * x[0]) : 0.09 - (0.07 * x[0]);

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Apart(random, alternative).NextDouble() < Truth(alternative, x) ? 1 : 0;
}
