using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.HeldOut;

/// <summary>
/// Which wheat suits a field? Water, nitrogen or the variety's potential limits the yield, whichever is least, and sowing away
/// from the variety's best day loses some. The result is one plot's kilograms per hectare, each in a season of its own. Plots of
/// the hybrid and the durum cost more.
/// </summary>
internal sealed class WheatVarieties : Exercise
{
    private const double RainSpread = 0.2, PlotSpread = 0.08;

    private static readonly double[] WaterHeld = [0.62, 0.85, 0.78, 0.7];
    private static readonly double[] SoilNitrogen = [25, 65, 55, 35];

    private static readonly Variety[] Varieties =
    [
        new(8200, 15, 36, 10, [0.9, 1, 1.02, 0.97]),
        new(5600, 19.5, 37, 28, [1.04, 0.97, 0.88, 1]),
        new(9400, 16.5, 32, 20, [0.92, 1.05, 0.98, 0.9]),
        new(4600, 16, 48, 22, [1, 0.96, 1, 1.03]),
        new(6800, 17.5, 35, 42, [0.86, 1, 1.06, 0.96]),
    ];

    public override string Name => "wheat-varieties";

    public override Problem Problem { get; } = new()
    {
        Alternatives = ["long-season", "dryland", "hybrid", "landrace", "durum"],
        Covariates =
        [
            Covariate.Continuous("rainfall", 250, 750, new TruncatedNormalDensity { Mean = 450, StandardDeviation = 130 }),
            Covariate.Continuous("nitrogen", 20, 220),
            Covariate.Categorical("soil", ["sand", "loam", "clay", "chalk"]),
            Covariate.Integer("sowingDay", 0, 50),
        ],
        Cost = new PerAlternativeCost { Values = [40, 40, 90, 40, 55] },
    };

    public override double Budget => 15_000;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        (double water, double ceiling, double share) = Limits(alternative, x);
        double z = (Math.Log(ceiling / water) / RainSpread) + (RainSpread / 2);
        return share * ((water * Normal.CDF(0, 1, z - RainSpread)) + (ceiling * Normal.CDF(0, 1, -z)));
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        Random own = Apart(random, alternative);
        (double water, double ceiling, double share) = Limits(alternative, x);
        double season = Math.Exp(RainSpread * (Gauss(own) - (RainSpread / 2)));
        return share * Math.Min(water * season, ceiling) * (1 + (PlotSpread * Gauss(own)));
    }

    /// <summary>The yields that mean rain and all else allow, and the share of the lesser that soil and sowing leave.</summary>
    private static (double Water, double Ceiling, double Share) Limits(int alternative, ReadOnlySpan<double> x)
    {
        Variety variety = Varieties[alternative];
        int soil = (int)x[2];
        double daysLate = x[3] - variety.BestDay;
        return (
            variety.PerMillimetre * WaterHeld[soil] * x[0],
            Math.Min(variety.Potential, variety.PerNitrogen * (x[1] + SoilNitrogen[soil])),
            variety.SoilFit[soil] * (1 - (daysLate > 0 ? 0.006 * daysLate : -0.003 * daysLate)));
    }

    private sealed record Variety(double Potential, double PerMillimetre, double PerNitrogen, double BestDay, double[] SoilFit);
}
