using Ikg.Experiments;

namespace Ikg.Yardstick.Running;

/// <summary>How one run ended.</summary>
/// <param name="Cost">The rule's true opportunity cost.</param>
/// <param name="Estimate">What the study took that to be.</param>
/// <param name="Seconds">The time spent choosing and fitting.</param>
/// <param name="Paired">The share of trials that took an earlier one's seed.</param>
internal sealed record Outcome(double Cost, double Estimate, double Seconds, double Paired)
{
    public bool IsOverconfident => Cost > 3 * Estimate;

    public static async Task<Outcome> OfAsync(Exercise exercise, RuleScorer scorer, IPolicy policy, int seed)
    {
        var study = new Study(exercise.Problem, new StudyOptions { Policy = policy, Seed = seed, Threads = 1 });
        RunResult result = await study.RunAsync(exercise, exercise.Budget);
        IReadOnlyList<Trial> trials = study.GetTrials();
        return new Outcome(
            scorer.OpportunityCost(result.Rule),
            study.EstimateOpportunityCost(),
            study.PolicyTime.TotalSeconds,
            1 - ((double)trials.DistinctBy(trial => trial.Seed).Count() / trials.Count));
    }
}
