using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Placement;

namespace Ikg.Cluster;

/// <summary>Holds one job. Placement is random, so that offers which a busy worker declined go on to reach the others.</summary>
[RandomPlacement, GrainType("ikg.trial")]
internal sealed class TrialGrain(Worker worker, IOptions<SiloMessagingOptions> messaging) : Grain, ITrialGrain, IDisposable
{
    private readonly CancellationTokenSource _abandoned = new();
    private readonly TimeSpan _callTimeout = messaging.Value.ResponseTimeout;
    private Task<Reply>? _job;
    private IGrainTimer? _lease;

    /// <summary>A coordinator that has not called for this long is taken to be gone, and its slot is freed.</summary>
    private TimeSpan Lease => 4 * _callTimeout;

    public async Task<Reply> RunAsync(Job job)
    {
        _lease ??= this.RegisterGrainTimer(ReleaseAsync, Lease, Timeout.InfiniteTimeSpan);
        _lease.Change(Lease, Timeout.InfiniteTimeSpan);
        if (_job is null)
        {
            (Reply reply, _job) = await Task.Run(() => worker.Offer(job, _abandoned.Token));
            if (_job is null)
            {
                DeactivateOnIdle();
            }

            return reply;
        }

        await Task.WhenAny(_job, Task.Delay(TimeSpan.FromSeconds(Math.Min(1, _callTimeout.TotalSeconds / 4))));
        return _job.IsCompleted ? await _job : new Reply(JobState.Running);
    }

    public Task ReleaseAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _abandoned.CancelAsync();

    public void Dispose() => _abandoned.Dispose();
}
