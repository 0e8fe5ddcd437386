using Ikg.Fitting;
using Ikg.Posteriors;
using Ikg.Studies;

namespace Ikg.Experiments;

/// <summary>The rules that a finished study would have ended with on smaller budgets.</summary>
internal static class EarlierRules
{
    /// <summary>
    /// The rules after 0, 1, … <paramref name="steps"/> − 1 steps of the budget. Each fit starts from the one before.
    /// </summary>
    public static IEnumerable<DecisionRule> Of(Study study, double budget, int steps)
    {
        IReadOnlyList<Trial> trials = study.GetTrials();
        List<Trial> results = [];
        ModelEpoch? epoch = null;
        double spent = 0;
        for (int step = 0, taken = 0; step < steps; step++)
        {
            double allowed = budget * step / steps;
            for (; step > 0 && taken < trials.Count && Budget.Covers(allowed, spent + trials[taken].Cost); taken++)
            {
                spent += trials[taken].Cost;
                if (trials[taken].Result is not null)
                {
                    results.Add(trials[taken]);
                }
            }

            epoch = epoch?.FittedAt == results.Count ? epoch : Epochs.Fit(study.Form, epoch, results, threads: 1);
            yield return new DecisionRule(Belief.Of(study.Form, epoch.Parameters, results));
        }
    }
}
