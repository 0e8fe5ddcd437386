using Ikg.Fitting;
using Ikg.Posteriors;
using Ikg.Rules;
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
        (Trial[] trials, Trial[] evidence, Trial[] failures) =
            study.Read(history => (history.Trials.ToArray(), history.Evidence.ToArray(), history.UnvaluedFailures.ToArray()));
        DecisionRule? rule = null;
        double spent = 0;
        for (int step = 0, taken = 0; step < steps; step++)
        {
            (double allowed, int before) = (budget * step / steps, taken);
            for (; step > 0 && taken < trials.Length && Budget.Covers(allowed, spent + trials[taken].Cost); taken++)
            {
                spent += trials[taken].Cost;
            }

            Trial[] Taken(Trial[] all) => [.. all.Where(trial => trial.Number <= taken).OrderBy(trial => trial.Number)];
            ModelEpoch? last = rule is null ? null : Epochs.Of(rule.Fit!);
            yield return rule = rule is not null && taken == before
                ? rule
                : RuleFit.Of(study.Form, Taken(evidence), Taken(failures), last, threads: 1);
        }
    }
}
