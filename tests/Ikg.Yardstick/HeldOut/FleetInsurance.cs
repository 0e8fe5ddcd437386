using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.HeldOut;

/// <summary>
/// How much of each claim should a fleet bear itself? The insurer prices by the kind of vehicle, blind to the fleet's own claim
/// rate. The result is a year's premium and retained losses, in cents for each vehicle. Claims have a Pareto tail with no third
/// moment, and one seed gives every contract the same claims.
/// </summary>
internal sealed class FleetInsurance : Exercise
{
    private const double TailIndex = 2.4, BookRate = 0.25, PolicyFee = 60_000;

    private static readonly double[] Deductibles = [0, 100_000, 400_000, 1_500_000, double.PositiveInfinity];

    // One for each layer between two deductibles. Small claims cost the most to handle.
    private static readonly double[] Loadings = [1.8, 1.4, 1.1, 0.9];
    private static readonly double[] ClaimScales = [350_000, 480_000, 1_100_000, 800_000];

    public override string Name => "fleet-insurance";

    public override Problem Problem { get; } = new()
    {
        Alternatives = ["full cover", "low excess", "high excess", "catastrophe only", "self-insured"],
        Covariates =
        [
            Covariate.Integer("vehicles", 10, 80),
            Covariate.Categorical("kind", ["car", "van", "lorry", "bus"], new WeightedDiscreteDensity { Weights = [4, 3, 2, 1] }),
            Covariate.Continuous("claimsPerYear", 0.08, 0.65),
        ],
        Goal = Goal.Minimize,
    };

    public override double Budget => 250;

    public override double Truth(int alternative, ReadOnlySpan<double> x) =>
        Premium(alternative, x) + (x[2] * MeanUpTo(Deductibles[alternative], ClaimScales[(int)x[1]]));

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        double rate = x[0] * x[2], scale = ClaimScales[(int)x[1]], retained = 0;
        for (double time = Exponential.Sample(random, rate); time < 1; time += Exponential.Sample(random, rate))
        {
            double claim = scale * (Math.Pow(1 - random.NextDouble(), -1 / TailIndex) - 1);
            retained += Math.Min(claim, Deductibles[alternative]);
        }

        return Premium(alternative, x) + (retained / x[0]);
    }

    private static double Premium(int alternative, ReadOnlySpan<double> x)
    {
        double scale = ClaimScales[(int)x[1]], premium = alternative < Loadings.Length ? PolicyFee / x[0] : 0;
        for (int layer = alternative; layer < Loadings.Length; layer++)
        {
            double ceded = MeanUpTo(Deductibles[layer + 1], scale) - MeanUpTo(Deductibles[layer], scale);
            premium += BookRate * Loadings[layer] * ceded;
        }

        return premium;
    }

    /// <summary>The mean of the lesser of a claim and <paramref name="limit"/>.</summary>
    private static double MeanUpTo(double limit, double scale) =>
        scale / (TailIndex - 1) * (1 - Math.Pow(scale / (scale + limit), TailIndex - 1));
}
