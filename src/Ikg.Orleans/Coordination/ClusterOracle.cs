using Ikg.Cluster;

namespace Ikg;

/// <summary>
/// A cluster of workers, as an ordinary oracle. Run it with as many parallel samples as the workers have slots. A lost
/// worker's trial runs again elsewhere with the same seed, and gives one result.
/// </summary>
public sealed class ClusterOracle : IOracle
{
    private readonly IGrainFactory _cluster;
    private readonly ClusterOracleOptions _options;
    private readonly ClusterNotices _notices;
    private readonly string _name, _settings;

    /// <summary>Wraps a cluster.</summary>
    /// <param name="cluster">A connected Orleans client, or a silo's grain factory.</param>
    /// <param name="oracle">The oracle plugin that the workers are to run. Only they need its code.</param>
    /// <param name="options">How to cope with losing workers.</param>
    /// <exception cref="IkgInputException">An option is not positive.</exception>
    public ClusterOracle(IGrainFactory cluster, PluginReference oracle, ClusterOracleOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(cluster);
        ArgumentNullException.ThrowIfNull(oracle);
        (_cluster, _options) = (cluster, options ?? new ClusterOracleOptions());
        (_name, _settings) = (oracle.Name, oracle.Settings?.ToJsonString() ?? "{}");
        if (_options.WorkerWait <= TimeSpan.Zero || _options.MaxLostWorkers < 1)
        {
            throw new IkgInputException(
                $"WorkerWait and MaxLostWorkers must be positive, but are {_options.WorkerWait} and {_options.MaxLostWorkers}.");
        }

        _notices = new ClusterNotices(_options.Logger);
    }

    /// <inheritdoc/>
    /// <exception cref="OracleUnavailableException">No worker could take the trial within the options' wait.</exception>
    public async ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation)
    {
        var job = new Job(_name, _settings, request.Trial, request.Alternative, request.X.ToArray(), request.Seed)
        {
            Row = request.Row?.Number,
            Columns = request.Row?.Columns.ToDictionary(),
        };
        return await new RemoteTrial(_cluster, job, _options, _notices).RunAsync(cancellation).ConfigureAwait(false);
    }
}
