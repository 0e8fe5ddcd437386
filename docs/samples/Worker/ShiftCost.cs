using Ikg;

namespace Staffing;

/// <summary>What a shift costs per minute, in wages and in callers' time. The container supplies the simulator.</summary>
[Oracle("shift-cost")]
internal sealed partial class ShiftCost(IQueueSimulator simulator)
{
    private const double WaitingCost = 4;

    public static Problem Problem { get; } = new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["3 agents", "4 agents", "5 agents"],
        Covariates = [Covariate.Continuous("callsPerMinute", 0.5, 2.5)],
    };

    private double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        (int agents, double callsPerMinute) = (alternative + 3, x[0]);
        return agents + (WaitingCost * callsPerMinute * simulator.MeanWait(agents, callsPerMinute, random));
    }
}
