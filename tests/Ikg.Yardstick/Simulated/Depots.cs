using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.Simulated;

/// <summary>A day's mean wait for the nearest free van, for six ways to place two of five. After a model of SimOpt.</summary>
internal sealed class Depots : Simulation
{
    private const int Calls = 57;
    private const double Side = 20, BetweenCalls = 25, MeanWork = 10;

    private static readonly (int East, int North)[] Fixed = [(15, 15), (5, 15), (5, 5)];

    private static readonly (int East, int North)[][] Placed =
    [
        [(10, 10), (10, 10)], [(15, 5), (17, 11)], [(11, 17), (17, 17)], [(3, 9), (9, 3)], [(15, 5), (10, 10)],
        [(17, 12), (12, 17)],
    ];

    public override string Name => "depots";

    public override Problem Problem { get; } = new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["centre", "east", "north", "southwest", "spread", "northeast"],
        Covariates =
        [
            Covariate.Continuous("eastward", 0.7, 4), Covariate.Continuous("northward", 0.7, 4),
            Covariate.Continuous("crowding", 1, 3),
        ],
    };

    public override double Budget => 120;

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        ReadOnlySpan<(int East, int North)> vans = [.. Fixed, .. Placed[alternative]];
        Span<double> freeAt = stackalloc double[vans.Length];
        double now = 0, waited = 0;
        for (int call = 0; call < Calls; call++)
        {
            now += BetweenCalls * UnitExponential(random);
            double east = Side * Beta.Sample(random, x[0], x[2]), north = Side * Beta.Sample(random, x[1], x[2]);
            (double Start, double Drive, int Van) first = (double.PositiveInfinity, 0, 0);
            for (int van = 0; van < vans.Length; van++)
            {
                (double, double, int) offer =
                    (Math.Max(now, freeAt[van]), Math.Abs(vans[van].East - east) + Math.Abs(vans[van].North - north), van);
                first = offer.CompareTo(first) < 0 ? offer : first;
            }

            freeAt[first.Van] = first.Start + (2 * first.Drive) + (MeanWork * UnitExponential(random));
            waited += first.Start + first.Drive - now;
        }

        return waited / Calls;
    }
}
