namespace Ikg.Yardstick.Development;

/// <summary>Noise that grows thirtyfold across the range, while the means vary as much everywhere.</summary>
internal sealed class Sensors : Exercise
{
    public override string Name => "sensors";

    public override Problem Problem =>
        new() { Alternatives = ["radar", "lidar", "camera"], Covariates = UnitRanges("distance", "light") };

    public override double Budget => 200;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        Math.Cos(2 * x[1]) + (0.5 * Math.Sin((5 * x[0]) + (2 * alternative) + (2 * (alternative - 1) * x[1])));

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + (0.02 * Math.Pow(30, x[0]) * Gauss(Apart(random, alternative)));
}
