using Ikg.Experiments;
using Ikg.Rules;
using Ikg.Yardstick.Running;

namespace Ikg.Yardstick.Rivals;

/// <summary>Random samples under the default policy's model, which shows what the policy itself adds.</summary>
internal static class RandomSampling
{
    public static async Task<double> CostAsync(Exercise exercise, RuleScorer scorer, Setting setting, int seed)
    {
        (Study sampled, _) = await (setting with { Policy = Policies.PureRandom }).RunAsync(exercise, seed);
        return scorer.OpportunityCost(sampled.Read(history => RuleFit.Of(
            new Priors.ModelForm(sampled.Problem), [.. history.Evidence], history.UnvaluedFailures, latest: null, threads: 1)));
    }
}
