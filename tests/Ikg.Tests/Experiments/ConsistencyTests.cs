using Ikg.Experiments;
using Ikg.Plugins.Problems;

namespace Ikg.Tests.Experiments;

/// <summary>The paper's theorem at work: with ever more samples, nothing stays unknown and the rule comes right.</summary>
public sealed class ConsistencyTests
{
    [Theory]
    [InlineData("ikg")]
    [InlineData("ikg-sga")]
    public async Task As_the_budget_grows_every_alternative_is_sampled_and_uncertainty_and_cost_fall(string name)
    {
        (Problem problem, IOracle oracle, _) = BuiltInProblems.Create("p1", 1, fixedPrior: true);
        var scorer = new RuleScorer(problem, (IKnownTruth)oracle);
        IPolicy policy = Policies.All.Single(policy => policy.Name == name);

        // One run's cost is erratic once few boundaries are left to place, so the claim is about the mean.
        Study[] studies = [.. Enumerable.Range(0, 8).Select(seed => Toy.Study(problem, seed, policy))];
        (double variance, double cost, int taken) = (double.PositiveInfinity, scorer.OpportunityCost(0), 0);
        foreach (int budget in new[] { 20, 100, 500 })
        {
            RunResult[] runs = await Task.WhenAll(studies.Select(study => study.RunAsync(oracle, budget)));
            double largest = runs.Average(run => LargestVariance(run.Rule));
            double reached = runs.Average(run => scorer.OpportunityCost(run.Rule));

            Assert.All(studies, study => Assert.Equal(
                [0, 1, 2, 3, 4], study.GetTrials().Skip(taken).Select(trial => trial.Alternative).Distinct().Order()));
            Assert.InRange(largest, 0, Math.BitDecrement(variance));
            Assert.InRange(reached, 0, cost / 2);
            (variance, cost, taken) = (largest, reached, budget);
        }

        Assert.InRange(variance, 0, 0.5);
    }

    private static double LargestVariance(DecisionRule rule) =>
        Enumerable.Range(0, 201).Max(i => Math.Pow(rule.Decide(i / 20.0).StandardDeviations.Max(), 2));
}
