namespace Ikg.Tests.Studies;

public sealed class BinaryResultTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_run_of_equal_results_is_no_certainty(double value)
    {
        Study study = Toy.Study(Line.Problem);
        study.Tell(Line.Data(30, 1, (_, _) => value, 0));
        Decision decision = study.GetRule().Decide(0.5);

        Assert.All(decision.Means, mean => Assert.InRange(Math.Abs(mean - value), 1e-3, 0.1));
        Assert.InRange(decision.Probabilities[0], 0.4, 0.6);
        Assert.InRange(study.EstimateOpportunityCost(), 0.005, 0.1);
    }

    [Fact]
    public void Predictions_stay_between_0_and_1_however_far_out()
    {
        Study study = Toy.Study(Line.Problem);
        study.Tell(Line.Data(120, 1, (a, x) => x > 0.3 + (0.4 * a) ? 1 : 0, 0));
        DecisionRule rule = study.GetRule();

        Assert.All(Line.Grid.SelectMany(x => rule.Decide((3 * x) - 1).Means), mean => Assert.InRange(mean, 0, 1));
        Line.AssertSurvivesSaving(rule, [0, 0.5, 1]);
    }

    [Fact]
    public void Each_alternatives_rate_is_learned_to_within_its_stated_deviation()
    {
        static double Rate(int a, double x) => a == 0 ? 0.5 : 0.02 + (0.3 * x * x);
        var random = new Random(1);
        Study study = Toy.Study(Line.Problem);
        study.Tell(Line.Data(3000, 1, (a, x) => random.NextDouble() < Rate(a, x) ? 1 : 0, 0));
        DecisionRule rule = study.GetRule();

        foreach ((int a, double x) in new[] { (0, 0.5), (1, 0.15), (1, 0.85) })
        {
            Assert.Equal(Rate(a, x), rule.Decide(x).Means[a], 3 * rule.Decide(x).StandardDeviations[a]);
            Assert.InRange(rule.Decide(x).Means[a] / Rate(a, x), 0.6, 1.6);
        }
    }

    [Fact]
    public async Task Rare_events_do_not_stop_a_run_on_its_first_zeros()
    {
        var oracle = new FunctionOracle(request =>
            new SampleResult(Line.OwnRandom(request).NextDouble() < (request.Alternative == 0 ? 0.12 : 0.02) ? 1 : 0));
        foreach (int seed in Enumerable.Range(1, 3))
        {
            RunResult result = await Toy.Study(Line.Problem with { Goal = Goal.Minimize }, seed)
                .RunAsync(oracle, new RunOptions { Budget = 200, Tolerance = 0.002 });

            // Forty results are the fewest at which a run may stop, and hold three events on average.
            Assert.InRange(result.Status.Samples, 80, 200);
            Assert.Equal(1, result.Rule.Choose(0.5));
        }
    }

    [Fact]
    public void The_problem_may_insist_either_way()
    {
        Study binary = Toy.Study(Line.Problem with { Result = new() { Binary = true } });
        Study plain = Toy.Study(Line.Problem with { Result = new() { Binary = false } });
        plain.Tell(Line.Data(30, 1, (a, _) => a, 0));

        Assert.Contains(
            "0 or 1", Assert.Throws<IkgInputException>(() => binary.Tell(Observation.At(0, [0.5], new(0.5)))).Message);
        Assert.Equal(1, plain.GetRule().Decide(0.5).Means[1], 1e-3);
    }
}
