using System.Collections.Concurrent;
using Ikg.CommandLine.Comparisons;

namespace Ikg.CommandLine.Paper;

/// <summary>Runs replications into a journal.</summary>
internal sealed class PaperRunner(Journal journal, IReadOnlyDictionary<string, IPolicy> policies)
{
    private readonly ConcurrentDictionary<PaperSetup, Lazy<Comparison>> _comparisons = [];

    public async Task RunAsync(PaperJob[] jobs, int threads, Action<double, string> report, CancellationToken cancellation)
    {
        // A timed replication has the machine to itself, so it takes as long as several others.
        int sharing = Math.Min(threads, Environment.ProcessorCount);
        double Weight(PaperJob job) => job.Work * (job.IsTimed ? sharing : 1);

        var progress = new ReplicationProgress(jobs.Length, jobs.Sum(Weight), report);
        foreach (IGrouping<bool, PaperJob> stage in jobs.GroupBy(job => job.IsTimed))
        {
            if (stage.Key)
            {
                await WarmUpAsync(stage.Select(job => job.Policy).Distinct(), cancellation);
            }

            var limits =
                new ParallelOptions { MaxDegreeOfParallelism = stage.Key ? 1 : threads, CancellationToken = cancellation };
            await Parallel.ForEachAsync(stage, limits, async (job, stop) =>
            {
                journal.Add(job.Setup, await ReplicateAsync(job, stop));
                progress.Finished(Weight(job));
            });
        }
    }

    private async Task<Replication> ReplicateAsync(PaperJob job, CancellationToken cancellation)
    {
        Comparison comparison = _comparisons.GetOrAdd(job.Setup, setup => new(() => setup.CreateComparison(journal.Seed))).Value;
        Replication replication =
            await comparison.ReplicateAsync(job.Setup.Configure(policies[job.Policy]), job.Number, cancellation);
        return replication with { Policy = job.Policy };
    }

    /// <summary>Gets each policy's code compiled before it is timed.</summary>
    private async Task WarmUpAsync(IEnumerable<string> names, CancellationToken cancellation)
    {
        foreach (string name in names)
        {
            await ReplicateAsync(new PaperJob(new PaperSetup("p1", 2, 100), name, 1), cancellation);
        }
    }
}
