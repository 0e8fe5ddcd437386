namespace Ikg.Yardstick.Development;

/// <summary>Levels and a whole number, so only 120 distinct cases; a patient's own response is common under one seed.</summary>
internal sealed class Clinics : Exercise
{
    public override string Name => "clinics";

    public override Problem Problem => new()
    {
        Alternatives = ["watch", "tablets", "injection"],
        Covariates =
        [
            Covariate.Categorical("site", ["north", "south", "east", "west", "centre"]),
            Covariate.Categorical("type", ["I", "II", "III", "IV"]),
            Covariate.Integer("stage", 0, 5),
        ],
    };

    public override double Budget => 250;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        60 + (8 * Math.Sin(2.3 * x[0])) - (4 * x[2]) + alternative switch
        {
            0 => 0,
            1 => (3 * Math.Cos(2.1 * x[1])) + (0.3 * x[2]),
            _ => (1.4 * x[2]) - 3 + (x[0] == 2 ? -2.5 : 0),
        };

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
        Truth(alternative, x) + (4 * Gauss(random)) + (1.5 * Gauss(Apart(random, alternative)));
}
