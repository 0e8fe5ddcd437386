using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ikg.Cluster;

/// <summary>What the coordinator tells its user. An outage is announced once, however many trials wait.</summary>
internal sealed partial class ClusterNotices(ILogger? logger)
{
    private readonly ILogger _logger = logger ?? NullLogger.Instance;
    private int _announcedFor = -1;

    public void Waiting(int trial, TimeSpan longest, string cause)
    {
        if (Interlocked.CompareExchange(ref _announcedFor, trial, -1) == -1)
        {
            LogWaiting(trial, longest.TotalSeconds, cause);
        }
    }

    /// <summary>Only the trial that began to wait ends the wait, since others may be on healthy workers all along.</summary>
    public void WorkerAnswered(int trial)
    {
        if (Interlocked.CompareExchange(ref _announcedFor, -1, trial) == trial)
        {
            LogAnswered();
        }
    }

    /// <summary>Lets the next outage be announced, if this trial's was.</summary>
    public void Ended(int trial) => Interlocked.CompareExchange(ref _announcedFor, -1, trial);

    [LoggerMessage(LogLevel.Warning, "The worker of trial {Trial} was lost. The trial runs again elsewhere, with the same seed.")]
    public partial void WorkerLost(int trial);

    [LoggerMessage(LogLevel.Warning, "No worker is taking trial {Trial}. Waiting up to {Seconds} s for one. {Cause}")]
    private partial void LogWaiting(int trial, double seconds, string cause);

    [LoggerMessage(LogLevel.Information, "A worker has answered, and the run goes on.")]
    private partial void LogAnswered();
}
