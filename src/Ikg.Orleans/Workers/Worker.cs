using System.Text.Json.Nodes;

namespace Ikg.Cluster;

/// <summary>A silo's oracles, and the slots that bound how many simulations run on it at once.</summary>
internal sealed class Worker(PluginCatalog plugins, int slots) : IAsyncDisposable, IDisposable
{
    private readonly SemaphoreSlim _free = new(slots);
    private readonly Dictionary<(string Name, string Settings), IOracle> _oracles = [];

    /// <summary>Starts a job if it can. The slot stays taken until the oracle returns, even after it is cancelled.</summary>
    /// <returns>The reply to the offer and, if that is <see cref="JobState.Started"/>, the reply to come.</returns>
    public (Reply Now, Task<Reply>? Outcome) Offer(Job job, CancellationToken cancellation)
    {
        IOracle oracle;
        try
        {
            oracle = OracleFor(job);
        }
        catch (Exception error)
        {
            return (new Reply(JobState.Unable, error.Message), null);
        }

        if (!_free.Wait(0, CancellationToken.None))
        {
            return (new Reply(JobState.Busy), null);
        }

        // An oracle may block, and must then hold up neither its grain nor the pool that carries the silo's heartbeats.
        Task<Task<Reply>> thread = Task.Factory.StartNew(
            () => RunAsync(oracle, job, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        return (new Reply(JobState.Started), thread.Unwrap());
    }

    public async ValueTask DisposeAsync()
    {
        IOracle[] oracles;
        lock (_oracles)
        {
            oracles = [.. _oracles.Values];
            _oracles.Clear();
        }

        foreach (IOracle oracle in oracles)
        {
            await Disposal.DisposeAsync(oracle).ConfigureAwait(false);
        }
    }

    public void Dispose() => Disposal.Dispose(this);

    private async Task<Reply> RunAsync(IOracle oracle, Job job, CancellationToken cancellation)
    {
        try
        {
            var request = new SampleRequest(job.Trial, job.Alternative, job.X, job.Seed)
            {
                Row = job.Row is int row ? new PopulationRow(row, job.Columns ?? []) : null,
            };
            SampleResult result = await oracle.SampleAsync(request, cancellation).ConfigureAwait(false);
            return new Reply(JobState.Completed, null, result.Value, result.Variance, result.Cost);
        }
        catch (Exception error)
        {
            JobState state = error is OracleUnavailableException ? JobState.Unavailable : JobState.Failed;
            return new Reply(state, error.Message) { FullReason = FailureReason.Of(error) };
        }
        finally
        {
            _free.Release();
        }
    }

    private IOracle OracleFor(Job job)
    {
        lock (_oracles)
        {
            return _oracles.TryGetValue((job.Oracle, job.Settings), out IOracle? oracle)
                ? oracle
                : _oracles[(job.Oracle, job.Settings)] =
                    plugins.Create<IOracle>(new PluginReference(job.Oracle, JsonNode.Parse(job.Settings)!.AsObject()));
        }
    }
}
