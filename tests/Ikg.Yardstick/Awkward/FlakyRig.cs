namespace Ikg.Yardstick.Awkward;

/// <summary>A quarter of all trials fail, for no reason that has to do with what was tried.</summary>
internal sealed class FlakyRig() : NoisyFunction(0.1)
{
    public override string Name => "flaky-rig";

    public override Problem Problem { get; } =
        new() { Alternatives = ["soft", "medium", "hard"], Covariates = UnitRanges("heat", "speed") };

    public override double Budget => 150;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        Math.Cos(2.5 * ((0.7 * x[0]) + (0.3 * x[1] * x[1]) - 0.1 - (0.35 * alternative)));

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Apart(random, alternative).NextDouble() < 0.25 ? double.NaN : base.Sample(alternative, x, random);
}
