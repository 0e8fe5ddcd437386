using Ikg.Plugins.Standard;

namespace Ikg.Tests.Studies;

public sealed class RunTests
{
    [Theory]
    [InlineData(0.1, 1, 10)]
    [InlineData(3, 11.9, 3)]
    public async Task Sampling_stops_before_the_budget_would_be_passed(double cost, double budget, int samples)
    {
        RunResult result =
            await Toy.Study(Toy.Fixed with { Cost = new ConstantCost { Value = cost } }).RunAsync(Toy.Oracle, budget);

        Assert.Equal((samples, StopReason.BudgetSpent), (result.Status.Samples, result.StopReason));
    }

    [Theory]
    [InlineData(0.5, "buys no sample")]
    [InlineData(double.NaN, "must be positive")]
    public async Task A_useless_budget_is_refused(double budget, string cause) => Assert.Contains(
        cause, (await Assert.ThrowsAsync<IkgInputException>(() => Toy.Study(Toy.Fixed).RunAsync(Toy.Oracle, budget))).Message);

    [Theory]
    [InlineData("ikg", 400)]
    [InlineData("ikg-sga", 60)]
    public async Task One_seed_gives_one_result_on_any_number_of_threads(string policy, int budget)
    {
        async Task<IReadOnlyList<Trial>> Run(int threads, int seed, int samples)
        {
            var options =
                new StudyOptions { Seed = seed, Threads = threads, Policy = Policies.All.Single(known => known.Name == policy) };
            var study = new Study(Toy.Problem, options);
            await study.RunAsync(Toy.Oracle, samples);
            return study.GetTrials();
        }

        IReadOnlyList<Trial> alone = await Run(1, 5, budget);

        Assert.Equal(alone, await Run(3, 5, budget));
        Assert.NotEqual(alone.Take(2), await Run(1, 6, 2));
    }

    [Theory]
    [InlineData("ikg")]
    [InlineData("ikg-sga")]
    [InlineData("prs")]
    public async Task Stopping_and_resuming_gives_the_trials_of_an_unbroken_run(string name)
    {
        IPolicy policy = Policies.All.Single(known => known.Name == name);
        Problem problem = Toy.Problem with { Cost = null };
        var oracle = new FunctionOracle(request => request.Trial % 11 == 0
            ? throw new InvalidOperationException("flaky")
            : new SampleResult(Toy.Sample(request), Cost: 1 + request.X.Span[0]));
        Study unbroken = Toy.Study(problem, policy: policy);
        await unbroken.RunAsync(oracle, 90);

        var store = new InMemoryStudyStore();
        foreach (int budget in new[] { 5, 17, 40, 63 })
        {
            // Each stop leaves a trial in flight, and each resume has lost everything but the store.
            Study resumed = Toy.Study(problem, policy: policy, store: store);
            await resumed.RunAsync(oracle, budget);
            resumed.Ask();
        }

        Study last = Toy.Study(problem, policy: policy, store: store);
        await last.RunAsync(oracle, 90);

        Assert.Equal(unbroken.GetTrials(), last.GetTrials());
    }

    [Fact]
    public async Task Cancelling_keeps_results_and_leaves_the_trial_in_flight_pending()
    {
        using var stop = new CancellationTokenSource();
        Study study = Toy.Study(Toy.Fixed);
        var reports = new Reports();
        var oracle = new FunctionOracle(async (request, cancellation) =>
        {
            if (request.Trial == 4)
            {
                await stop.CancelAsync();
                await Task.Delay(Timeout.Infinite, cancellation);
            }

            return new SampleResult(1);
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => study.RunAsync(oracle, new RunOptions { Budget = 9 }, reports, stop.Token));

        Assert.Equal(new StudyStatus(3, 1, 0, 3), study.GetStatus());
        Assert.Equal([1, 2, 3], reports.Select(status => status.Samples));
    }

    [Fact]
    public async Task Parallel_samples_are_all_in_flight_at_once_even_if_they_block()
    {
        using var together = new Barrier(6);
        var oracle = new FunctionOracle(request =>
            together.SignalAndWait(TimeSpan.FromMinutes(1))
                ? new SampleResult(Toy.Sample(request))
                : throw new TimeoutException());

        RunResult result = await Toy.Study(Toy.Problem).RunAsync(oracle, new RunOptions { Budget = 24, Parallel = 6 });

        Assert.Equal(new StudyStatus(24, 0, 0, 24), result.Status);
    }

    [Fact]
    public async Task A_tolerance_ends_the_run_early_and_nearly_always_under_twice_that_cost()
    {
        static double Mean(int alternative, double x) => Math.Sin((5 * x) + (2 * alternative));
        List<double> costs = [];
        for (int seed = 0; seed < 20; seed++)
        {
            Study study = Toy.Study(Line.Problem, seed);
            RunResult result = await study.RunAsync(Line.Oracle(Mean, 0.4), new RunOptions { Budget = 1000, Tolerance = 0.005 });

            Assert.Equal(StopReason.ToleranceReached, result.StopReason);
            Assert.InRange(study.EstimateOpportunityCost(), 0, 0.005);
            costs.Add(Line.OpportunityCost(result.Rule, Mean));
        }

        // The estimate is an expectation, so it promises nothing of one run. Nor may a run go on far beyond the need.
        Assert.InRange(costs.Count(cost => cost < 2 * 0.005), 18, 20);
        Assert.InRange(costs.Average(), 0.005 / 5, 0.005);
    }

    [Fact]
    public async Task A_tolerance_does_not_trust_the_prior_of_an_alternative_with_no_result()
    {
        Study study = Toy.Study(Toy.Fixed);
        study.Tell(Toy.RandomData(90, new Random(1), (_, _) => new SampleResult(300)).Where((_, i) => i % 3 == 0).ToArray());

        RunResult result = await study.RunAsync(
            new FunctionOracle(_ => new SampleResult(300)), new RunOptions { Budget = 1, Tolerance = 0.1 });

        Assert.Equal(StopReason.BudgetSpent, result.StopReason);
    }

    [Fact]
    public async Task With_no_cost_stated_or_reported_the_seconds_are_charged()
    {
        var oracle = new FunctionOracle(async (_, cancellation) =>
        {
            await Task.Delay(20, cancellation);
            return new SampleResult(1);
        });
        Study study = Toy.Study(Toy.Problem with { Cost = null });

        await study.RunAsync(oracle, 0.1);

        Assert.NotEmpty(study.GetTrials());
        Assert.All(study.GetTrials(), trial => Assert.True(trial.Cost == trial.Result?.Cost && trial.Cost >= 0.01));
    }

    private sealed class Reports : List<StudyStatus>, IProgress<StudyStatus>
    {
        public void Report(StudyStatus value) => Add(value);
    }
}
