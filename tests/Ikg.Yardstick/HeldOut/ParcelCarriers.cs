using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.HeldOut;

/// <summary>
/// Which carrier should take a parcel? Each has its own tariff, with a free allowance and a surcharge above some weight, and its
/// own delays and losses. The result is the mean of postage, refunds for lateness and lost goods over a trial consignment, in
/// dollars. Rare losses skew it, the carriers' luck is independent, and their consignments cost unequal amounts.
/// </summary>
internal sealed class ParcelCarriers : Exercise
{
    private const int Parcels = 10;
    private const double PromisedDays = 3, RefundPerDay = 0.03;

    private static readonly Carrier[] Carriers =
    [
        new([5, 7, 8], 1, 1.1, 10, 14, [2.2, 3.2, 4.2], 0.55, 0.012),
        new([9, 11, 19], 5, 0.7, 22, 18, [1.6, 2.6, 4], 0.35, 0.004),
        new([14, 19, 25], 2, 0.9, 25, 10, [1, 1.3, 1.9], 0.25, 0.001),
        new([16, 18, 21], 15, 0.3, 30, 0, [2.8, 3.4, 4.6], 0.45, 0.007),
    ];

    public override string Name => "parcel-carriers";

    public override Problem Problem { get; } = new()
    {
        Alternatives = ["post", "ground", "express", "freight"],
        Covariates =
        [
            Covariate.Continuous("kilograms", 0.2, 30, new TriangularDensity { Mode = 2 }),
            Covariate.Categorical("zone", ["local", "national", "remote"]),
            Covariate.Continuous("value", 20, 600),
        ],
        Goal = Goal.Minimize,
        Cost = new PerAlternativeCost { Values = [1, 1.5, 3, 2.5] },
    };

    public override double Budget => 300;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        Carrier carrier = Carriers[alternative];
        double median = carrier.MedianDays[(int)x[1]], spread = carrier.Spread, z = Math.Log(median / PromisedDays) / spread;
        double meanDays = median * Math.Exp(spread * spread / 2);
        double daysLate = (meanDays * Normal.CDF(0, 1, z + spread)) - (PromisedDays * Normal.CDF(0, 1, z));
        double refunded = carrier.LossRate + ((1 - carrier.LossRate) * RefundPerDay * daysLate);
        return carrier.Postage(x[0], (int)x[1]) + (x[2] * refunded);
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        Random own = Apart(random, alternative);
        Carrier carrier = Carriers[alternative];
        double refunded = 0;
        for (int parcel = 0; parcel < Parcels; parcel++)
        {
            double days = carrier.MedianDays[(int)x[1]] * Math.Exp(carrier.Spread * Gauss(own));
            refunded += own.NextDouble() < carrier.LossRate ? 1 : RefundPerDay * Math.Max(0, days - PromisedDays);
        }

        return carrier.Postage(x[0], (int)x[1]) + (x[2] * refunded / Parcels);
    }

    private sealed record Carrier(
        double[] BasePrices,
        double Allowance,
        double PerKilogram,
        double HeavyAbove,
        double Surcharge,
        double[] MedianDays,
        double Spread,
        double LossRate)
    {
        public double Postage(double kilograms, int zone) =>
            BasePrices[zone] + (PerKilogram * Math.Max(0, kilograms - Allowance)) + (kilograms > HeavyAbove ? Surcharge : 0);
    }
}
