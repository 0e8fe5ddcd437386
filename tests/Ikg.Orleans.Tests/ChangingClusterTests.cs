namespace Ikg.Cluster.Tests;

/// <summary>Workers that come and go in good order cost no trial its life, and healthy workers none of their work.</summary>
public sealed class ChangingClusterTests
{
    private readonly TaskCompletionSource _gate = new(TaskCreationOptions.RunContinuationsAsynchronously);

    [Fact]
    public async Task Idle_workers_that_join_and_are_stopped_or_lost_disturb_no_trial()
    {
        await using Bench bench = await Bench.StartAsync(workers: 2, slots: 20);
        Task<SampleResult[]> all = await StartAsync(bench, trials: 40);

        await bench.StopAsync(await bench.JoinAsync());
        await bench.KillAsync(await bench.JoinAsync());
        await bench.StopAsync(await bench.JoinAsync());
        await Task.Delay(Bench.CallTimeout);
        _gate.SetResult();

        await Task.WhenAny(all);
        Assert.Equal(40, bench.Started.Count);
        Assert.Equal((await all).Select(result => result.Value).Order(), bench.Started.Select(start => start.Draw).Order());
    }

    [Fact]
    public async Task A_worker_that_is_stopped_hands_its_trials_back_and_is_not_counted_as_lost()
    {
        await using Bench bench = await Bench.StartAsync(workers: 1, slots: 4);
        Task<SampleResult[]> all = await StartAsync(bench, trials: 4);

        // A rolling upgrade.
        for (int round = 2; round <= 3; round++)
        {
            await bench.JoinAsync();
            await bench.StopAsync(bench.Started.Last().Worker);
            await Bench.UntilAsync(() => bench.Started.Count == 4 * round || all.IsCompleted);
        }

        _gate.SetResult();
        Assert.Equal(
            Enumerable.Range(1, 4).Select(n => Request(n).CreateRandom().NextDouble()),
            (await all).Select(result => result.Value));
        Assert.DoesNotContain(bench.Notices, notice => notice.Contains("was lost", StringComparison.Ordinal));
    }

    private static SampleRequest Request(int trial) => new(trial, 0, new[] { 0.5 }, trial);

    /// <summary>Starts trials that last until the gate opens, and that fail if a single worker is counted as lost.</summary>
    private async Task<Task<SampleResult[]>> StartAsync(Bench bench, int trials)
    {
        bench.Work = (_, cancellation) => _gate.Task.WaitAsync(cancellation);
        ClusterOracle oracle = bench.Oracle(options: new() { MaxLostWorkers = 1 });
        Task<SampleResult[]> all =
            Task.WhenAll(Enumerable.Range(1, trials).Select(n => oracle.SampleAsync(Request(n), default).AsTask()));
        await Bench.UntilAsync(() => bench.Started.Count >= trials);
        return all.WaitAsync(TimeSpan.FromMinutes(2));
    }
}
