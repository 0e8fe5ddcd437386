using System.Globalization;
using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.HeldOut;

/// <summary>
/// Which daily dose, in mg, keeps an invented drug within its therapeutic window? Kidneys and liver clear it, at a rate that
/// varies between like patients. The result is the percentage of a small cohort in the window; each dose has its own cohort.
/// </summary>
internal sealed class Dosing : Exercise
{
    private const int Cohort = 8;
    private const double LowestLevel = 10, HighestLevel = 20, Spread = 0.32;

    private static readonly int[] Doses = [500, 750, 1000, 1500, 2000, 3000];
    private static readonly double[] EnzymeActivity = [0.25, 1, 1.9];

    public override string Name => "dosing";

    public override Problem Problem { get; } = new()
    {
        Alternatives = [.. Doses.Select(dose => dose.ToString(CultureInfo.InvariantCulture))],
        Covariates =
        [
            Covariate.Continuous("age", 20, 90, new TriangularDensity { Mode = 68 }),
            Covariate.Continuous("weight", 45, 130, new TruncatedNormalDensity { Mean = 78, StandardDeviation = 17 }),
            Covariate.Continuous("creatinine", 0.6, 3, new TriangularDensity { Mode = 0.9 }),
            Covariate.Categorical("sex", ["female", "male"]),
            Covariate.Categorical("enzyme", ["poor", "normal", "rapid"], new WeightedDiscreteDensity { Weights = [2, 6, 2] }),
        ],
    };

    public override double Budget => 300;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        double median = Math.Log(MedianLevel(alternative, x));
        return 100 * (LogNormal.CDF(median, Spread, HighestLevel) - LogNormal.CDF(median, Spread, LowestLevel));
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        Random own = Apart(random, alternative);
        double median = MedianLevel(alternative, x);
        int within = 0;
        for (int patient = 0; patient < Cohort; patient++)
        {
            within += median * Math.Exp(Spread * Gauss(own)) is >= LowestLevel and <= HighestLevel ? 1 : 0;
        }

        return 100.0 * within / Cohort;
    }

    /// <summary>The steady-state concentration in mg/L, with the Cockcroft-Gault estimate of kidney function.</summary>
    private static double MedianLevel(int alternative, ReadOnlySpan<double> x)
    {
        double filtration = (140 - x[0]) * x[1] / (72 * x[2]) * (x[3] == 0 ? 0.85 : 1);
        double litresPerHour = (0.035 * filtration) + (1.5 * EnzymeActivity[(int)x[4]] * Math.Pow(x[1] / 70, 0.75));
        return Doses[alternative] / (24 * litresPerHour);
    }
}
