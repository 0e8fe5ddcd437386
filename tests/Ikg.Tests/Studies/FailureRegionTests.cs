namespace Ikg.Tests.Studies;

public sealed class FailureRegionTests
{
    [Theory]
    [InlineData(0.55, 1)]
    [InlineData(0, 0.3)]
    [InlineData(0.35, 0.65)]
    public async Task The_better_alternative_is_chosen_only_where_it_runs_and_few_trials_are_lost(double from, double to)
    {
        foreach (int seed in Enumerable.Range(1, 4))
        {
            RunResult result = await Toy.Study(Line.Problem, seed).RunAsync(Failing(x => x > from && x < to), 80);

            Assert.InRange(result.Status.Failed, 1, 20);
            Assert.InRange(Line.Grid.Count(x => result.Rule.Choose(x) != (x > from && x < to ? 1 : 0)), 0, 20);
            Assert.InRange(result.Rule.ChanceOfFailure(0, (from + to) / 2), 0.5, 1);
            Assert.Equal(0, result.Rule.ChanceOfFailure(1, (from + to) / 2));
            Line.AssertSurvivesSaving(result.Rule, [from, to, 0.5]);
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.4)]
    public async Task Failures_at_random_leave_the_rule_alone(double chance)
    {
        IOracle sound = Failing(_ => false);
        var oracle = new FunctionOracle((request, cancellation) => new Random(request.Seed + request.Trial).NextDouble() < chance
            ? throw new InvalidOperationException("power cut")
            : sound.SampleAsync(request, cancellation));
        int wrong = 0;
        foreach (int seed in Enumerable.Range(1, 8))
        {
            DecisionRule rule = (await Toy.Study(Line.Problem, seed).RunAsync(oracle, 80)).Rule;
            wrong += Line.Grid.Count(x => rule.Choose(x) != 0);
        }

        Assert.InRange(wrong, 0, 8 * Line.Grid.Length / 50);
    }

    [Fact]
    public async Task Where_all_fail_the_means_still_decide()
    {
        IOracle oracle = Line.Oracle((a, x) => x > 0.7 ? double.NaN : -a, 0.1);
        RunResult result = await Toy.Study(Line.Problem).RunAsync(oracle, 60);

        Assert.Equal(0, result.Rule.Choose(0.9));
        Assert.InRange(result.Rule.ChanceOfFailure(0, 0.9), 0.5, 1);
        Assert.InRange(result.Status.Failed, 1, 15);
    }

    [Theory]
    [InlineData(-5, 1)]
    [InlineData(8, 0)]
    public async Task A_value_on_failure_counts_as_the_result(double value, int best)
    {
        Study study = Toy.Study(Line.Problem with { Result = new() { OnFailure = value } });
        RunResult result =
            await study.RunAsync(Failing(x => x > 0.6), new RunOptions { Budget = 60, MaxConsecutiveFailures = 60 });

        Assert.Equal([0, best], [result.Rule.Choose(0.2), result.Rule.Choose(0.85)]);
        Assert.Equal(value, result.Rule.Decide(0.85).Means[0], 1.5);
        Assert.Equal(60, result.Status.Samples + result.Status.Failed);
    }

    [Fact]
    public void A_result_told_later_takes_the_place_of_a_failures_value()
    {
        Study study = Toy.Study(Toy.Fixed with { Result = new() { OnFailure = -100 } });
        Trial trial = study.Ask();
        study.TellFailure(trial.Number, "lost");
        double failed = study.GetRule().Decide(trial.X.AsSpan()).Means[trial.Alternative];
        study.Tell(trial.Number, 1);

        Assert.True(failed < -1, $"{failed}");
        Assert.InRange(study.GetRule().Decide(trial.X.AsSpan()).Means[trial.Alternative], 0.5, 1);
    }

    [Fact]
    public async Task A_run_with_failures_resumes_to_the_same_trials()
    {
        IOracle oracle = Failing(x => x > 0.6);
        (Study whole, var store) = (Toy.Study(Line.Problem), new InMemoryStudyStore());
        await whole.RunAsync(oracle, 50);
        foreach (int budget in (int[])[13, 29, 37, 50])
        {
            await Toy.Study(Line.Problem, store: store).RunAsync(oracle, budget);
        }

        Assert.Equal(whole.GetTrials(), Study.Open(store).GetTrials());
    }

    /// <summary>The first alternative is better by 2 wherever it runs.</summary>
    private static IOracle Failing(Func<double, bool> fails) =>
        Line.Oracle((a, x) => a == 0 && fails(x) ? double.NaN : 2 - (2 * a) + x, 0.1);
}
