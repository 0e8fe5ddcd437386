namespace Ikg.Plugins.Problems;

/// <summary>
/// What an M/M/c queue costs per unit of time: 1 for each server, plus the waiting cost for each customer in line.
/// Alternative 0 has five servers, and each next one more. Covariates: the arrival rate, in customers per mean service
/// time, and the waiting cost.
/// </summary>
[Oracle("queue")]
public sealed partial class QueueOracle
{
    internal const int FewestServers = 5;

    /// <summary>The length of a run, in mean service times.</summary>
    private const double Horizon = 2000;

    /// <summary>The arrivals in a run at the middle rate of problem <c>queue</c>.</summary>
    private const double TypicalArrivals = 3.25 * Horizon;

    /// <summary>Whether a result reports its run's cost: 1 for every 6,500 customers simulated.</summary>
    public bool ReportsCost { get; init; }

    private SampleResult Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        MmcQueue queue = QueueAt(alternative, x);
        (double waiting, int arrivals) = queue.Simulate(Horizon, random);
        double? runCost = ReportsCost ? Math.Max(arrivals, 1) / TypicalArrivals : null;
        return new SampleResult(queue.Servers + (x[1] * waiting), Cost: runCost);
    }

    private static double Truth(int alternative, ReadOnlySpan<double> x)
    {
        MmcQueue queue = QueueAt(alternative, x);
        return queue.Servers + (x[1] * queue.MeanWaiting());
    }

    private static MmcQueue QueueAt(int alternative, ReadOnlySpan<double> x)
    {
        Require.That(
            alternative >= 0 && x is [> 0 and <= 0.999 * FewestServers, _],
            "queue",
            "two covariates: an arrival rate above 0 and at most 4.995, and a waiting cost");
        return new MmcQueue(FewestServers + alternative, x[0]);
    }
}
