using Ikg.Problems;
using Ikg.Sampling;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>The budget rule: sampling stops before the sample that would take the total cost above the budget.</summary>
internal static class Budget
{
    /// <summary>Lets ten samples of cost 0.1 fit a budget of 1, whatever their sum rounds to.</summary>
    private const double Rounding = 1e-11;

    public static bool Covers(double budget, double cost) => cost <= budget * (1 + Rounding);

    /// <exception cref="IkgInputException">The study is empty, and the budget would buy no alternative's sample.</exception>
    public static bool Allows(double? budget, Trial trial, Planner planner)
    {
        TrialHistory history = planner.History;
        double committed = history.Spent + history.Pending.Sum(pending => pending.Cost);
        if (budget is null || Covers(budget.Value, committed + trial.Cost))
        {
            return true;
        }

        if (history.Trials.Count == 0)
        {
            double cheapest = Enumerable.Range(0, planner.Form.Alternatives).Min(a => planner.StatedCost(a, trial.X.AsSpan()));
            if (cheapest > budget)
            {
                throw Errors.Input($"The budget, {budget}, buys no sample: the first would cost at least {cheapest:G6}.");
            }
        }

        return false;
    }
}
