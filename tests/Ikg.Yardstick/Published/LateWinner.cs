namespace Ikg.Yardstick.Published;

/// <summary>The last alternative is far behind, but for one patch where it is far ahead.</summary>
internal sealed class LateWinner() : NoisyFunction(0.2)
{
    public override string Name => "late-winner";

    public override Problem Problem => new() { Alternatives = ["a", "b", "c"], Covariates = UnitRanges("u", "v") };

    public override double Budget => 200;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => (x[0] * (15 - (10 * x[1]))) + alternative switch
    {
        0 => 0,
        1 => x[0] - x[1],
        _ => (8 * Math.Exp(-12 * (Math.Pow(x[0] - 0.15, 2) + Math.Pow(x[1] - 0.7, 2)))) - 3,
    };
}
