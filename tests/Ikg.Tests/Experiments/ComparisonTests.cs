using Ikg.Experiments;
using Ikg.Plugins.Problems;

namespace Ikg.Tests.Experiments;

public sealed class ComparisonTests
{
    private static readonly ComparisonOptions Small = new() { Run = new() { Budget = 40 }, Replications = 3, Steps = 4 };

    [Fact]
    public async Task Results_do_not_depend_on_threads_or_on_the_other_policies()
    {
        PolicyResult alone = (await Compare("p3", Small with { Threads = 1 }).RunAsync([Policies.RandomCandidates]))[0];
        PolicyResult among =
            (await Compare("p3", Small with { Threads = 4 }).RunAsync([Policies.PureRandom, Policies.RandomCandidates]))[1];
        Assert.Equal(alone.OpportunityCost, among.OpportunityCost);
        Assert.Equal([0, 10, 20, 30, 40], among.Budgets);
    }

    [Fact]
    public async Task Policies_that_choose_alike_meet_the_same_random_numbers()
    {
        IReadOnlyList<PolicyResult> results =
            await Compare("p1", Small).RunAsync([new TakingTurns("mine"), new TakingTurns("yours")]);
        Assert.Equal(["mine", "yours"], results.Select(result => result.Policy));
        Assert.Equal(results[0].OpportunityCost, results[1].OpportunityCost);
        Assert.Equal(3, results[0].Replications.DistinctBy(run => run.OpportunityCost[^1]).Count());
    }

    [Theory]
    [InlineData("p3", 0)]
    [InlineData("queue", 4)]
    public async Task A_point_of_the_curve_is_what_a_run_with_that_seed_and_budget_ends_at(string name, int firstStep)
    {
        (Problem problem, IOracle oracle, _) = BuiltInProblems.Create(name, fixedPrior: firstStep == 0);
        var scorer = new RuleScorer(problem, (IKnownTruth)oracle);
        Replication run = (await new Comparison(problem, oracle, Small with { Replications = 1 })
            .RunAsync([Policies.Default]))[0].Replications[0];
        for (int step = firstStep; step <= 4; step++)
        {
            Study study = Toy.Study(problem, run.Seed);
            DecisionRule rule = step == 0 ? study.GetRule() : (await study.RunAsync(oracle, 10 * step)).Rule;
            Near.Equal(scorer.OpportunityCost(rule), run.OpportunityCost[step], 1e-10);
        }
    }

    [Fact]
    public void The_band_is_a_99_percent_t_interval()
    {
        var run = new Replication
        {
            Policy = "p",
            Number = 1,
            Seed = 0,
            OpportunityCost = [],
            Samples = 0,
            PolicyTime = default,
            ScoringTime = default,
        };
        var result = new PolicyResult(8, [.. new[] { 1.0, 2, 3, 4, 5 }.Select(cost => run with { OpportunityCost = [7, cost] })]);
        Assert.Equal([7, 3], result.OpportunityCost);
        Near.Equal([0, Math.Sqrt(0.5)], result.StandardError, 1e-12);
        Near.Equal([0, 4.604095 * Math.Sqrt(0.5)], result.Margin, 1e-6);
        Assert.True(double.IsNaN(new PolicyResult(8, [run with { OpportunityCost = [7, 1] }]).Margin[1]));
    }

    [Fact]
    public void The_scorer_respects_the_goal_and_the_population()
    {
        Problem problem = Toy.Problem with { Population = [[0.1, 0.2], [0.9, 0.4], [0.5, 0.5]] };
        double[][] rows =
            [.. problem.Population.Select(row => Enumerable.Range(0, 3).Select(a => Toy.Truth(a, [.. row])).ToArray())];
        Near.Equal(rows.Average(row => row.Max() - row[1]), new RuleScorer(problem, new ToyTruth()).OpportunityCost(1), 1e-12);
        Near.Equal(
            rows.Average(row => row[1] - row.Min()),
            new RuleScorer(problem with { Goal = Goal.Minimize }, new ToyTruth()).OpportunityCost(1),
            1e-12);
    }

    [Fact]
    public async Task Tuning_finds_that_one_bin_is_too_few() =>
        Assert.InRange(await Compare("p1", Small with { Run = new() { Budget = 50 }, Replications = 10 }).TuneBinsAsync(), 4, 10);

    [Fact]
    public async Task Bad_input_is_refused_before_any_sample()
    {
        Assert.Contains("Truth", Assert.Throws<IkgInputException>(() => new Comparison(Toy.Problem, Toy.Oracle, Small)).Message);
        Assert.Contains(
            "replications", Assert.Throws<IkgInputException>(() => Compare("p1", Small with { Replications = 0 })).Message);
        IPolicy[] twins = [Policies.PureRandom, Policies.PureRandom];
        Assert.Contains(
            "'prs'", (await Assert.ThrowsAsync<IkgInputException>(() => Compare("p1", Small).RunAsync(twins))).Message);
    }

    private static Comparison Compare(string name, ComparisonOptions options)
    {
        (Problem problem, IOracle oracle, _) = BuiltInProblems.Create(name, fixedPrior: true);
        return new Comparison(problem, oracle, options);
    }

    private sealed class TakingTurns(string name) : IPolicy
    {
        public string Name => name;

        public Suggestion Choose(PolicyContext context) => new(context.Trials.Count % 5, new[] { context.Trials.Count / 4.0 });
    }

    private sealed class ToyTruth : IKnownTruth
    {
        public double Truth(int alternative, ReadOnlySpan<double> x) => Toy.Truth(alternative, x);
    }
}
