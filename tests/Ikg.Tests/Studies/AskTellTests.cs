using Ikg.Plugins.Standard;

namespace Ikg.Tests.Studies;

public sealed class AskTellTests
{
    private static readonly Dictionary<string, Observation> Faults = new()
    {
        ["value must be a finite number"] = Observation.ForTrial(2, new SampleResult(double.NaN)),
        ["variance must be finite and not negative"] = Observation.ForTrial(2, new SampleResult(1, Variance: -1)),
        ["cost must be positive"] = Observation.ForTrial(2, new SampleResult(1, Cost: 0)),
        ["There is no trial 9"] = Observation.ForTrial(9, new SampleResult(1)),
        ["Trial 1 already has a different result"] = Observation.ForTrial(1, new SampleResult(2)),
        ["There is no alternative 3"] = Observation.At(3, [0, 0], new SampleResult(1)),
        ["line 7: A point needs 2 covariates"] = Observation.At(0, [0], new SampleResult(1)) with { Source = "line 7" },
        ["'u' must be a finite number"] = Observation.At(0, [double.PositiveInfinity, 0], new SampleResult(1)),
    };

    public static TheoryData<string> Causes => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void One_bad_observation_stores_nothing(string cause)
    {
        Study study = Toy.Study(Toy.Problem);
        IReadOnlyList<Trial> before = study.Ask(2);

        var error =
            Assert.Throws<IkgInputException>(() => study.Tell(Observation.ForTrial(1, new SampleResult(1)), Faults[cause]));

        Assert.Contains(cause, error.Message);
        Assert.Equal(before, study.GetTrials());
    }

    [Fact]
    public void Telling_twice_counts_once()
    {
        Study study = Toy.Study(Toy.Problem);
        var result = new SampleResult(1);
        Observation[] batch = [Observation.ForTrial(study.Ask().Number, result), Observation.At(0, [0, 0], result, key: "row 1")];

        (TellSummary first, TellSummary second) = (study.Tell(batch), study.Tell(batch));

        Assert.Equal((2, 0, 0, 2), (first.Stored, first.AlreadyKnown, second.Stored, second.AlreadyKnown));
        Assert.Equal(new StudyStatus(Samples: 2, Pending: 0, Failed: 0, Spent: 1), study.GetStatus());
    }

    [Fact]
    public void A_late_result_replaces_a_failure_and_is_charged_once()
    {
        Study study = Toy.Study(Toy.Problem);
        study.TellFailure(study.Ask().Number, "power cut");
        Assert.Equal(new StudyStatus(0, 0, 1, 1), study.GetStatus());

        study.Tell(1, 0.5);

        Assert.Equal(new StudyStatus(1, 0, 0, 1), study.GetStatus());
    }

    [Fact]
    public async Task Several_asks_before_any_tell_are_distinct_and_teach_more_than_random_points()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Study study = Toy.Study(Toy.Fixed, seed), random = Toy.Study(Toy.Fixed, seed, Policies.PureRandom);

            Assert.Distinct(study.Ask(18).Select(trial => trial.Site));
            Assert.InRange(await VarianceLeft(study), 0, await VarianceLeft(random));
        }

        static async Task<double> VarianceLeft(Study study)
        {
            DecisionRule rule = (await study.RunAsync(Toy.Oracle, 18)).Rule;
            return Enumerable.Range(0, 100).Select(i => rule.Decide(((i % 10) + 0.5) / 10, ((i / 10) + 0.5) / 10))
                .Average(decision => decision.StandardDeviations.Average(deviation => deviation * deviation));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void An_impossible_cost_names_the_plugin_and_the_point(double cost)
    {
        Study study = Toy.Study(Toy.Problem with { Cost = new RampCost { Start = cost, Slope = 0 } });

        Assert.Matches(
            "Cost 'ramp' gave .* for alternative '.' at u = .*, v = ",
            Assert.Throws<IkgInputException>(() => study.Ask()).Message);
        Assert.Empty(study.GetTrials());
    }

    [Fact]
    public void A_plugin_that_throws_for_an_alternative_is_refused_at_the_start() => Assert.Contains(
        "'two-only' has no value for alternative 'c'",
        Assert.Throws<IkgInputException>(() => Toy.Study(Toy.Problem with { Cost = new TwoOnlyCost() })).Message);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_indefinite_kernel_names_the_plugin_and_the_point(bool fit)
    {
        Study study = Toy.Resumed(Toy.Fixed with { Prior = new() { Kernel = new IndefiniteKernel { Power = 8 }, Fit = fit } });

        var error = await Assert.ThrowsAsync<IkgInputException>(() => study.RunAsync(Toy.Oracle, 200));

        Assert.Matches("Kernel 'indefinite' is not .*positive definite.* at u = ", error.Message);
        Assert.Equal(0, study.GetStatus().Pending);
    }

    [Fact]
    public void Too_many_distinct_points_are_refused_before_any_work()
    {
        Study study = Toy.Study(Toy.Problem with { Noise = new ConstantVariance { Value = 1 } });
        Observation[] rows = [.. Enumerable.Range(0, 250_001).Select(i => Observation.At(1, [i / 1e6, 0], new SampleResult(0)))];

        Assert.Contains(
            "'b' would have results at more than 250,000", Assert.Throws<IkgInputException>(() => study.Tell(rows)).Message);
    }

    [Fact]
    public void A_users_policy_sees_the_posterior_and_is_kept_inside_the_box()
    {
        Study study = Toy.Study(Toy.Fixed, policy: new OutsidePolicy());
        study.Tell(Observation.At(2, [1, 0], new SampleResult(1.01)));

        Trial trial = study.Ask();

        Assert.Equal(2, trial.Alternative);
        Assert.Equal([1.0, 0], trial.X.ToArray());
    }

    private sealed class OutsidePolicy : IPolicy
    {
        public string Name => "outside";

        public Suggestion Choose(PolicyContext context)
        {
            Near.Equal(1, context.Predict(2, [1, 0]).Mean, 1e-12);
            Assert.Equal(1, context.ExpectedCost(2, [1, 0]));
            Assert.True(context.LogKnowledgeGradient(2, [1, 0]) < context.LogKnowledgeGradient(2, [0.3, 0.6]));
            return new Suggestion(2, new[] { 7.0, -7 });
        }
    }
}
