namespace Ikg.Yardstick.Development;

/// <summary>Monthly bills with allowances, a cap and a surcharge: every mean has a kink or a jump.</summary>
internal sealed class Tariffs() : NoisyFunction(2)
{
    public override string Name => "tariffs";

    public override Problem Problem => new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["metered", "bundle", "flat", "saver"],
        Covariates = [Covariate.Continuous("data", 0, 30), Covariate.Continuous("minutes", 0, 600)],
    };

    public override double Budget => 200;

    public override double Truth(int alternative, ReadOnlySpan<double> x) => alternative switch
    {
        0 => Math.Min(55, 4 + (1.8 * x[0]) + (0.04 * x[1])),
        1 => 20 + (2.5 * Math.Max(0, x[0] - 14)) + (0.03 * Math.Max(0, x[1] - 200)),
        2 => 36 + (0.05 * Math.Max(0, x[1] - 450)),
        _ => 12 + (0.9 * x[0]) + (x[1] > 250 ? 14 : 0),
    };
}
