using System.Collections.Concurrent;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace Ikg.Cluster;

/// <summary>The jobs that a silo has taken, each until its coordinator releases it or falls silent, or the silo stops.</summary>
internal sealed class HeldJobs(Worker worker, IOptions<SiloMessagingOptions> messaging)
    : ILifecycleParticipant<ISiloLifecycle>, IDisposable
{
    /// <summary>The longest that a stopping silo waits for coordinators to learn of it.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<Guid, Held> _jobs = [];
    private readonly TaskCompletionSource _leaving = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TimeSpan _callTimeout = messaging.Value.ResponseTimeout;

    /// <summary>A coordinator that has not called for this long is taken to be gone, and its slot is freed.</summary>
    private TimeSpan Lease => 4 * _callTimeout;

    private bool IsLeaving => _leaving.Task.IsCompleted;

    /// <summary>Starts the job unless it is held, and otherwise waits briefly for its end.</summary>
    public async Task<Reply> AskAsync(Guid offer, Job job)
    {
        if (!_jobs.TryGetValue(offer, out Held? held))
        {
            return IsLeaving ? new Reply(JobState.Busy) : Start(offer, job);
        }

        held.Lease.CancelAfter(Lease);
        await ((Task)Task.WhenAny(held.Outcome, _leaving.Task))
            .WaitAsync(TimeSpan.FromSeconds(Math.Min(1, _callTimeout.TotalSeconds / 4)))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Reply reply = held.Outcome.IsCompleted ? await held.Outcome.ConfigureAwait(false) : new Reply(JobState.Running);

        // A simulation that the worker itself cuts short has not failed. It is handed back, or the next call starts it again.
        return reply.State == JobState.Completed ? reply
            : IsLeaving ? new Reply(JobState.Busy)
            : held.Lease.IsCancellationRequested ? new Reply(JobState.Running)
            : reply;
    }

    /// <summary>Cancels the job if it still runs, and forgets it.</summary>
    public void Release(Guid offer)
    {
        if (_jobs.TryRemove(offer, out Held? held))
        {
            held.Lease.CancelAsync().Ignore();
        }
    }

    public void Dispose() => Array.ForEach([.. _jobs.Keys], Release);

    // Stages stop in reverse, so the silo can still answer during this one.
    public void Participate(ISiloLifecycle observer) =>
        observer.Subscribe(nameof(HeldJobs), ServiceLifecycleStage.Active + 1, _ => Task.CompletedTask, LeaveAsync);

    private Reply Start(Guid offer, Job job)
    {
        // Not disposed: an oracle may use the token for longer than the job is held, and cancelling stops the timer.
        var lease = new CancellationTokenSource();
        (Reply reply, Task<Reply>? outcome) = worker.Offer(job, lease.Token);
        if (outcome is not null)
        {
            Held held = _jobs[offer] = new Held(outcome, lease);
            lease.Token.Register(() => _jobs.TryRemove(new(offer, held)));
            lease.CancelAfter(Lease);
        }

        return reply;
    }

    /// <param name="abrupt">Is cancelled if the silo must stop at once.</param>
    private async Task LeaveAsync(CancellationToken abrupt)
    {
        if (!abrupt.IsCancellationRequested)
        {
            _leaving.TrySetResult();
        }

        for (Task late = Task.Delay(Farewell, abrupt); !_jobs.IsEmpty && !late.IsCompleted;)
        {
            await Task.Delay(10, CancellationToken.None).ConfigureAwait(false);
        }
    }

    private sealed record Held(Task<Reply> Outcome, CancellationTokenSource Lease);
}
