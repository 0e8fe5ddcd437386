namespace Ikg.Cluster.Tests;

public sealed class LostWorkerTests
{
    private readonly Study _study = new(
        new Problem { Alternatives = ["a", "b"], Covariates = [Covariate.Continuous("x", 0, 1)] },
        new StudyOptions { Policy = Policies.PureRandom });

    [Fact]
    public async Task A_lost_workers_trials_run_again_elsewhere_with_their_seeds_and_count_once()
    {
        await using Bench bench = await Bench.StartAsync(workers: 2, slots: 2);
        (Task run, string victim) = await StartAndHangAsync(bench, bench.Oracle(), parallel: 4);

        await bench.KillAsync(victim);
        await run;

        AssertTenResultsFromTheirSeeds();
        double[] interrupted = [.. bench.Started.Where(start => start.Worker == victim).Select(start => start.Draw)];
        Assert.Equal(2, interrupted.Length);
        Assert.All(interrupted, draw => Assert.Contains(bench.Started, start => start.Draw == draw && start.Worker != victim));
        Assert.Contains(bench.Notices, notice => notice.Contains("was lost", StringComparison.Ordinal));
    }

    [Fact]
    public async Task With_no_worker_left_the_run_waits_says_so_and_stops_and_a_new_worker_resumes_it()
    {
        await using Bench bench = await Bench.StartAsync(workers: 1, slots: 2);
        ClusterOracle impatient = bench.Oracle(options: new() { WorkerWait = 3 * Bench.CallTimeout });
        (Task run, string victim) = await StartAndHangAsync(bench, impatient, parallel: 2);

        await bench.KillAsync(victim);
        Assert.Contains("It stays pending", (await Assert.ThrowsAsync<OracleUnavailableException>(() => run)).Message);
        Assert.Contains(bench.Notices, notice => notice.StartsWith("No worker is taking trial", StringComparison.Ordinal));
        Assert.Equal(new StudyStatus(0, 2, 0, 0), _study.GetStatus());

        bench.Work = (_, _) => Task.CompletedTask;
        Task resumed = _study.RunAsync(bench.Oracle(), 10);
        await bench.JoinAsync();
        await resumed;
        AssertTenResultsFromTheirSeeds();
    }

    [Fact]
    public async Task A_trial_that_loses_too_many_workers_fails_and_the_run_goes_on()
    {
        await using Bench bench = await Bench.StartAsync(workers: 2, slots: 2);
        (Task run, string victim) =
            await StartAndHangAsync(bench, bench.Oracle(options: new() { MaxLostWorkers = 1 }), parallel: 4);

        await bench.KillAsync(victim);
        await run;

        Assert.Equal(new StudyStatus(8, 0, 2, 10), _study.GetStatus());
        Assert.Equal(2, _study.GetTrials().Count(trial => trial.Error?.Contains("were lost", StringComparison.Ordinal) == true));
    }

    /// <summary>Starts a run, and returns once one worker has both slots taken by simulations that never end.</summary>
    private async Task<(Task Run, string Victim)> StartAndHangAsync(Bench bench, ClusterOracle oracle, int parallel)
    {
        var gate = new TaskCompletionSource();
        string Victim() => bench.Started.First().Worker;
        bench.Work = (worker, _) => worker == Victim() ? new TaskCompletionSource().Task : gate.Task;
        Task run = _study.RunAsync(oracle, new RunOptions { Budget = 10, Parallel = parallel });
        await Bench.UntilAsync(() => bench.Started.Count == parallel);

        // Lets the replies that say "started" reach the coordinator.
        await Task.Delay(Bench.CallTimeout);
        gate.SetResult();
        return (run.WaitAsync(TimeSpan.FromMinutes(2)), Victim());
    }

    private void AssertTenResultsFromTheirSeeds()
    {
        Assert.Equal(new StudyStatus(10, 0, 0, 10), _study.GetStatus());
        Assert.All(_study.GetTrials(), trial => Assert.Equal(trial.ToRequest().CreateRandom().NextDouble(), trial.Result?.Value));
    }
}
