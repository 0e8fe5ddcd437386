using System.Globalization;
using MathNet.Numerics.Distributions;

namespace Ikg.Yardstick.HeldOut;

/// <summary>
/// How many minutes should a cluster job work between checkpoints? A discrete-event simulation of one job, which every node
/// failure sends back to its last checkpoint; the result is its wall-clock seconds. One seed gives one list of failure times.
/// </summary>
internal sealed class Checkpoints : Exercise
{
    private const double NodeLifeMinutes = 525_600, RebootMinutes = 5;

    private static readonly int[] Intervals = [15, 20, 30, 45, 60, 75, 90, 120, 150, 180, 240, 300, 360, 480];

    public override string Name => "checkpoints";

    public override Problem Problem { get; } = new()
    {
        Alternatives = [.. Intervals.Select(minutes => minutes.ToString(CultureInfo.InvariantCulture))],
        Covariates =
        [
            Covariate.Integer("nodes", 64, 2048),
            Covariate.Continuous("writeMinutes", 1, 15),
            Covariate.Continuous("workHours", 24, 72),
        ],
        Goal = Goal.Minimize,
    };

    public override double Budget => 350;

    public override double Truth(int alternative, ReadOnlySpan<double> x)
    {
        double rate = x[0] / NodeLifeMinutes, write = x[1];
        (int saves, double rest) = Split(alternative, x[2]);

        // A stretch of length t fails exp(rate t) - 1 times on average, and a recovery can itself fail.
        double failures = (saves * (Math.Exp(rate * (Intervals[alternative] + write)) - 1)) + Math.Exp(rate * rest) - 1;
        return 60 * failures * Math.Exp(rate * (RebootMinutes + write)) / rate;
    }

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        double rate = x[0] / NodeLifeMinutes, write = x[1];
        (int saves, double rest) = Split(alternative, x[2]);
        double clock = 0, nextFailure = Exponential.Sample(random, rate);
        for (int saved = 0; saved <= saves; saved++)
        {
            double stretch = saved < saves ? Intervals[alternative] + write : rest;
            while (nextFailure < clock + stretch)
            {
                clock = nextFailure + RebootMinutes + write;
                nextFailure += Exponential.Sample(random, rate);
            }

            clock += stretch;
        }

        return 60 * clock;
    }

    /// <summary>The number of checkpoints, and the minutes of work after the last.</summary>
    private static (int Saves, double Remainder) Split(int alternative, double workHours)
    {
        int saves = (int)Math.Ceiling(60 * workHours / Intervals[alternative]) - 1;
        return (saves, (60 * workHours) - (saves * Intervals[alternative]));
    }
}
