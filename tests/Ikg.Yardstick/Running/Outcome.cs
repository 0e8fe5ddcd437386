using Ikg.Experiments;

namespace Ikg.Yardstick.Running;

/// <summary>How one run ended.</summary>
/// <param name="Cost">The rule's true opportunity cost.</param>
/// <param name="Estimate">What the study took that to be.</param>
/// <param name="Seconds">The time spent choosing and fitting.</param>
/// <param name="Kernel">The kernel that it ended with.</param>
/// <param name="Warned">Whether its rule came with a warning.</param>
/// <param name="Sure">The choices that it was sure of.</param>
internal sealed record Outcome(double Cost, double Estimate, double Seconds, string Kernel, bool Warned, SureChoices Sure)
{
    public bool IsOverconfident => Cost > 3 * Estimate;

    /// <summary>The true cost over the tolerance, if a second run with one was stopped by it.</summary>
    public double? AtStop { get; init; }

    public static async Task<Outcome> OfAsync(Exercise exercise, RuleScorer scorer, Setting setting, int seed)
    {
        (Study study, (DecisionRule rule, _, _)) = await setting.RunAsync(exercise, seed);
        return new Outcome(
            scorer.OpportunityCost(rule),
            study.EstimateOpportunityCost(),
            study.PolicyTime.TotalSeconds,
            rule.Kernels[0].Kernel,
            rule.Warnings.Count > 0,
            SureChoices.Of(rule, scorer));
    }

    /// <summary>Runs the same seed again, with a tolerance.</summary>
    public async Task<Outcome> WithToleranceAsync(
        Exercise exercise, RuleScorer scorer, Setting setting, int seed, double tolerance)
    {
        (_, RunResult result) = await setting.RunAsync(exercise, seed, tolerance);
        bool stopped = result.StopReason == StopReason.ToleranceReached;
        return this with { AtStop = stopped ? scorer.OpportunityCost(result.Rule) / tolerance : null };
    }
}
