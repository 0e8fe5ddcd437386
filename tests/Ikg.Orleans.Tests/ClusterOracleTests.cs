using System.Text.Json.Nodes;

namespace Ikg.Cluster.Tests;

public sealed class ClusterOracleTests
{
    private static readonly SampleRequest Request = new(7, 2, new[] { 0.25 }, 99);

    [Fact]
    public async Task A_blocking_simulation_outlasts_the_call_time_out_and_the_lease_and_runs_once()
    {
        await using Bench bench = await Bench.StartAsync(workers: 1, slots: 1);
        bench.Work = (_, cancellation) =>
            cancellation.WaitHandle.WaitOne(5 * Bench.CallTimeout) ? Task.FromCanceled(cancellation) : Task.CompletedTask;

        SampleResult result = await bench.Oracle(new("echo", new JsonObject { ["price"] = 3 })).SampleAsync(Request, default);

        Assert.Equal(new SampleResult(Request.CreateRandom().NextDouble(), 2.25, 3), result);
        Assert.Single(bench.Started);
    }

    [Fact]
    public async Task Workers_fill_their_slots_and_no_more_and_one_that_joins_takes_its_share()
    {
        await using Bench bench = await Bench.StartAsync(workers: 2, slots: 2);
        var gate = new TaskCompletionSource();
        bench.Work = (_, _) => gate.Task;
        ClusterOracle oracle = bench.Oracle();

        Task<SampleResult[]> all = Task.WhenAll(
            Enumerable.Range(1, 9).Select(n => oracle.SampleAsync(Request with { Trial = n, Seed = n }, default).AsTask()));
        await Bench.UntilAsync(() => bench.Started.Count >= 4);
        await bench.JoinAsync();
        await Bench.UntilAsync(() => bench.Started.Count >= 6);
        Assert.Equal([2, 2, 2], bench.Started.CountBy(start => start.Worker).Select(worker => worker.Value));

        gate.SetResult();
        Assert.Equal((await all).Select(result => result.Value).Order(), bench.Started.Select(start => start.Draw).Order());
    }

    [Fact]
    public async Task Trials_under_one_seed_each_run_and_meet_the_same_random_numbers()
    {
        await using Bench bench = await Bench.StartAsync(workers: 2, slots: 1);
        var study = new Study(new Problem { Alternatives = ["a", "b"], Covariates = [Covariate.Continuous("x", 0, 1)] });

        await study.RunAsync(bench.Oracle(), new RunOptions { Budget = 6, Parallel = 2 });

        // The echo's value is its first random number, and its variance tells which alternative it was given.
        Assert.Equal([2, 2, 2], study.GetTrials().CountBy(trial => trial.Result!.Value.Value).Select(pair => pair.Value));
        Assert.All(study.GetTrials(), trial => Assert.Equal(trial.Alternative + trial.X[0], trial.Result!.Value.Variance));
    }

    [Fact]
    public async Task Cancelling_stops_the_simulation_and_frees_its_slot()
    {
        await using Bench bench = await Bench.StartAsync(workers: 1, slots: 1);
        bench.Work = (_, cancellation) => Task.Delay(Timeout.Infinite, cancellation);
        using var cancel = new CancellationTokenSource();
        Task sample = bench.Oracle().SampleAsync(Request, cancel.Token).AsTask();
        await Bench.UntilAsync(() => !bench.Started.IsEmpty);

        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => sample);
        bench.Work = (_, _) => Task.CompletedTask;
        Assert.Equal(
            2.25, (await bench.Oracle().SampleAsync(Request, default).AsTask().WaitAsync(TimeSpan.FromMinutes(1))).Variance);
    }

    [Fact]
    public async Task A_worker_cancels_the_simulation_of_a_coordinator_that_is_gone()
    {
        await using Bench bench = await Bench.StartAsync(workers: 1, slots: 1);
        Task? simulation = null;
        bench.Work = (_, cancellation) => simulation = Task.Delay(Timeout.Infinite, cancellation);
        Task sample = SampleAsync(bench.Oracle(options: new() { WorkerWait = 3 * Bench.CallTimeout }));
        await Bench.UntilAsync(() => simulation is not null);

        await bench.DisconnectAsync();

        await Assert.ThrowsAsync<OracleUnavailableException>(() => sample);
        await Assert.ThrowsAsync<TaskCanceledException>(() => simulation!.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task A_simulations_error_fails_its_trial_while_a_missing_or_unavailable_oracle_stops_the_run()
    {
        await using Bench bench = await Bench.StartAsync(workers: 1, slots: 1);
        bench.Work = (_, _) => throw new DivideByZeroException("no servers");
        Assert.Equal(
            "no servers", (await Assert.ThrowsAsync<InvalidOperationException>(() => SampleAsync(bench.Oracle()))).Message);
        var study = new Study(new Problem { Alternatives = ["a", "b"], Covariates = [Covariate.Continuous("x", 0, 1)] });
        await study.RunAsync(bench.Oracle(), budget: 1);
        Assert.Equal("DivideByZeroException: no servers", study.GetTrials()[0].Error);

        bench.Work = (_, _) => throw new OracleUnavailableException("no licence");
        Assert.Equal(
            "no licence", (await Assert.ThrowsAsync<OracleUnavailableException>(() => SampleAsync(bench.Oracle()))).Message);

        ClusterOracle misspelt = bench.Oracle(new("ecko"), new() { WorkerWait = TimeSpan.FromSeconds(0.5) });
        Assert.Contains(
            "Did you mean 'echo'?",
            (await Assert.ThrowsAsync<OracleUnavailableException>(() => SampleAsync(misspelt))).Message);
    }

    private static Task<SampleResult> SampleAsync(ClusterOracle oracle) => oracle.SampleAsync(Request, default).AsTask();
}
