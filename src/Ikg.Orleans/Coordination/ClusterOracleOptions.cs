using Microsoft.Extensions.Logging;

namespace Ikg;

/// <summary>How a <see cref="ClusterOracle"/> copes with losing workers.</summary>
public sealed record ClusterOracleOptions
{
    /// <summary>How long a trial waits while no worker can take it, before the run stops. Busy workers do not count.</summary>
    public TimeSpan WorkerWait { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How many workers may be lost while running one trial before it is taken to be the cause, and fails.</summary>
    public int MaxLostWorkers { get; init; } = 3;

    /// <summary>Is warned when a worker is lost, and when the run waits for one.</summary>
    public ILogger? Logger { get; init; }
}
