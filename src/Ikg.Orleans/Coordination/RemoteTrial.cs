using System.Diagnostics;
using Orleans.Runtime.Placement;

namespace Ikg.Cluster;

/// <summary>Offers one trial to the cluster until a worker takes it, then keeps asking after it until it ends.</summary>
internal sealed class RemoteTrial(IGrainFactory cluster, Job job, ClusterOracleOptions options, ClusterNotices notices)
{
    /// <summary>A worker replies within a second, and asking twice is safe, so Orleans' time-out is not awaited.</summary>
    private static readonly TimeSpan ReplyWait = TimeSpan.FromSeconds(5);

    private readonly long _offered = Stopwatch.GetTimestamp();
    private long _lastHeard = Stopwatch.GetTimestamp();
    private ITrialGrain? _grain;
    private SiloAddress? _worker;
    private int _lostWorkers;

    public async Task<SampleResult> RunAsync(CancellationToken cancellation)
    {
        try
        {
            while (true)
            {
                Reply? reply = await AskAsync(cancellation).ConfigureAwait(false);
                if (reply is { State: JobState.Completed })
                {
                    notices.WorkerAnswered(job.Trial);
                    return new SampleResult(reply.Value, reply.Variance, reply.Cost);
                }

                await Task.Delay(reply is null ? Pause(least: 100) : Follow(reply), cancellation).ConfigureAwait(false);
            }
        }
        finally
        {
            Release();
            notices.Ended(job.Trial);
        }
    }

    /// <summary>Null if the call failed. The grain is kept: a gateway may have been lost, and not the worker.</summary>
    private async Task<Reply?> AskAsync(CancellationToken cancellation)
    {
        try
        {
            _grain ??= cluster.GetGrain<ITrialGrain>(Guid.NewGuid());
            AimAtWorker();
            Task<Reply> call = _grain.RunAsync(job with { Worker = _worker });
            call.Ignore();
            return await call.WaitAsync(ReplyWait, cancellation).ConfigureAwait(false);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            KeepWaiting(error is TimeoutException ? "A call to the cluster timed out." : error.Message);
            return null;
        }
    }

    /// <summary>Acts on a reply without a result, and returns how long to pause before asking again.</summary>
    private TimeSpan Follow(Reply reply)
    {
        // Another worker speaks for the trial only once the cluster has given up the one that had it.
        if (_worker is not null && !_worker.Equals(reply.Worker))
        {
            _worker = null;
            CountLostWorker();
        }

        bool started = reply.State is JobState.Started or JobState.Running;
        if (!started && _worker is not null)
        {
            Release();
        }

        _worker = started ? reply.Worker : null;
        switch (reply.State)
        {
            case JobState.Failed:
                throw new InvalidOperationException(reply.Reason).WithReason(reply.FullReason);
            case JobState.Unavailable:
                throw new OracleUnavailableException(reply.Reason!);
            case JobState.Unable:
                _grain = null;
                KeepWaiting(reply.Reason!);
                return Pause(least: 100);
            default:
                _lastHeard = Stopwatch.GetTimestamp();
                notices.WorkerAnswered(job.Trial);
                _grain = started ? _grain : null;
                return started ? TimeSpan.Zero : Pause(least: 0);
        }
    }

    private void CountLostWorker()
    {
        if (++_lostWorkers >= options.MaxLostWorkers)
        {
            throw new InvalidOperationException(
                $"{_lostWorkers} worker(s) were lost while running it, so it may be what crashes them").WithReason();
        }

        notices.WorkerLost(job.Trial);
    }

    private void KeepWaiting(string cause)
    {
        TimeSpan silence = Stopwatch.GetElapsedTime(_lastHeard);
        if (silence >= TimeSpan.FromTicks(Math.Min(ReplyWait.Ticks, options.WorkerWait.Ticks / 2)))
        {
            notices.Waiting(job.Trial, options.WorkerWait, cause);
        }

        if (silence >= options.WorkerWait)
        {
            throw new OracleUnavailableException(
                $"No worker could take trial {job.Trial} for {silence.TotalSeconds:F0} s. It stays pending: start a worker and "
                + $"run the study again. The last cause: {cause}");
        }
    }

    /// <summary>A share of the time waited so far: a free slot is found at once, and a full cluster is not flooded.</summary>
    private TimeSpan Pause(double least) =>
        TimeSpan.FromMilliseconds(Math.Clamp(Stopwatch.GetElapsedTime(_offered).TotalMilliseconds / 50, least, 1000));

    /// <summary>Should the message be lost, the job's lease runs out instead.</summary>
    private void Release()
    {
        if (_grain is { } grain)
        {
            AimAtWorker();
            Task.Run(grain.ReleaseAsync).Ignore();
            _grain = null;
        }
    }

    /// <summary>Should Orleans have deactivated the grain, the next call brings it back where its job is.</summary>
    private void AimAtWorker()
    {
        if (_worker is null)
        {
            RequestContext.Remove(IPlacementDirector.PlacementHintKey);
        }
        else
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, _worker);
        }
    }
}
