using Orleans.Placement;

namespace Ikg.Cluster;

/// <summary>
/// The door to one job. It holds nothing, because Orleans deactivates grains on healthy silos whenever another silo leaves.
/// Placement is random, so that offers which a busy worker declined go on to reach the others.
/// </summary>
[RandomPlacement, Immovable, GrainType("ikg.trial")]
internal sealed class TrialGrain(HeldJobs jobs, ILocalSiloDetails silo, IClusterMembershipService membership) : Grain, ITrialGrain
{
    public async Task<Reply> RunAsync(Job job)
    {
        // A gateway that has only just joined may not know the job's worker yet. The next call is placed afresh.
        if (job.Worker is { } holder && !holder.Equals(silo.SiloAddress)
            && membership.CurrentSnapshot.GetSiloStatus(holder) == SiloStatus.Active)
        {
            DeactivateOnIdle();
            await Task.Delay(100);
            return new Reply(JobState.Running) { Worker = holder };
        }

        Guid offer = this.GetPrimaryKey();
        Reply reply = await Task.Run(() => jobs.AskAsync(offer, job));
        if (reply.State is JobState.Busy or JobState.Unable)
        {
            DeactivateOnIdle();
        }

        return reply with { Worker = silo.SiloAddress };
    }

    public Task ReleaseAsync()
    {
        jobs.Release(this.GetPrimaryKey());
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}
