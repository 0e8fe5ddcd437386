namespace Ikg.Yardstick.Simulated;

/// <summary>
/// The daily cost of eight (s, S) stock policies, under exponential demand and random lead times. It follows a model of SimOpt.
/// </summary>
internal sealed class Reorder : Simulation
{
    private const int WarmUp = 20, Days = 100;
    private const double OrderCost = 36, UnitCost = 2;

    private static readonly (int Trigger, int Target)[] Policies =
        [(150, 250), (300, 400), (450, 550), (450, 850), (600, 750), (800, 950), (800, 1300), (1100, 1300)];

    public override string Name => "reorder";

    public override Problem Problem { get; } = new()
    {
        Goal = Goal.Minimize,
        Alternatives = [.. Policies.Select(policy => FormattableString.Invariant($"s{policy.Trigger}-S{policy.Target}"))],
        Covariates =
        [
            Covariate.Continuous("demand", 50, 150), Covariate.Continuous("lead", 2, 9), Covariate.Continuous("penalty", 2, 20),
        ],
    };

    public override double Budget => 200;

    public override double Sample(int alternative, ReadOnlySpan<double> x, Random random)
    {
        (int trigger, int target) = Policies[alternative];
        Span<double> deliveries = stackalloc double[2 * (WarmUp + Days)];
        double onHand = target, onOrder = 0, total = 0;
        for (int day = 0; day < WarmUp + Days; day++)
        {
            double demand = x[0] * UnitExponential(random);
            int lead = (int)Math.Round(x[1] * (0.4 + (1.2 * random.NextDouble())));
            (onHand, onOrder) = (onHand + deliveries[day], onOrder - deliveries[day]);
            double cost = x[2] * Math.Max(0, demand - Math.Max(0, onHand));
            onHand -= demand;
            if (onHand + onOrder < trigger)
            {
                double order = target - onHand - onOrder;
                deliveries[day + 1 + lead] += order;
                onOrder += order;
                cost += OrderCost + (UnitCost * order);
            }

            total += day < WarmUp ? 0 : cost + Math.Max(0, onHand);
        }

        return total / Days;
    }
}
