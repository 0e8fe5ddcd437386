using System.Diagnostics;
using Ikg;

namespace Cluster;

/// <summary>Runs an ordinary stored study whose oracle is the cluster.</summary>
internal sealed class Coordinator(
    IClusterClient cluster,
    StudyFactory studies,
    IConfiguration settings,
    IHostApplicationLifetime lifetime,
    ILogger<ClusterOracle> logger)
{
    /// <summary>Returns the exit status.</summary>
    public async Task<int> RunAsync()
    {
        using var store = SqliteStudyStore.OpenOrCreate(settings["study"] ?? "waves.ikg");
        Study study = studies.Create(SlowWaves.Problem, studies.Options with { Store = store });
        var wait = TimeSpan.FromSeconds(settings.GetValue("wait", 300));
        var options = new ClusterOracleOptions { Logger = logger, WorkerWait = wait };
        var oracle = new ClusterOracle(cluster, new PluginReference("slow-waves"), options);
        var run = new RunOptions { Budget = settings.GetValue("budget", 100), Parallel = settings.GetValue("parallel", 4) };

        var clock = Stopwatch.StartNew();
        try
        {
            await study.RunAsync(oracle, run, progress: null, lifetime.ApplicationStopping);
        }
        catch (Exception error) when (error is OracleUnavailableException or OperationCanceledException)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }

        Console.WriteLine(FormattableString.Invariant($"Seconds: {clock.Elapsed.TotalSeconds:F2}"));
        bool sound = IsEachTrialStoredOnce(store, (int)run.Budget);
        Console.WriteLine(sound
            ? $"Each of the {run.Budget} trials is stored exactly once."
            : "A trial is missing, doubled or wrong.");
        return sound ? 0 : 1;
    }

    /// <summary>The demonstration's check: the log has one outcome for each trial, the value that its seed gives.</summary>
    private static bool IsEachTrialStoredOnce(SqliteStudyStore store, int trials)
    {
        Trial[] outcomes = [.. store.Read(0).Entries.Where(entry => entry.State != TrialState.Pending)];
        return outcomes.Select(trial => trial.Number).Order().SequenceEqual(Enumerable.Range(1, trials))
            && outcomes.All(trial =>
                trial.Result?.Value == SlowWaves.Value(trial.Alternative, trial.X.AsSpan(), trial.ToRequest().CreateRandom()));
    }
}
