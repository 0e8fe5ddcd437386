namespace Ikg.Yardstick.Development;

/// <summary>Alternatives with nothing in common, under numbers that are only labels.</summary>
internal sealed class Strangers() : NoisyFunction(0.2)
{
    public override string Name => "strangers";

    public override Problem Problem => new() { Alternatives = ["1", "2", "3", "4"], Covariates = UnitRanges("u", "v", "w") };

    public override double Budget => 250;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => alternative switch
    {
        0 => Math.Sin(7 * x[0]),
        1 => 3 * (x[1] - 0.6),
        2 => (2.5 * Math.Exp(-6 * (Math.Pow(x[0] - 0.7, 2) + Math.Pow(x[2] - 0.3, 2)))) - 1,
        _ => 0.9 * Math.Cos(4 * (x[1] + x[2])),
    };
}
