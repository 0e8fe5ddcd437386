namespace Ikg.Cluster;

/// <summary>
/// One offer of a trial to the cluster. Orleans places it on some worker and, if that worker is lost, activates it afresh on
/// another at the next call, which runs the trial again.
/// </summary>
[Alias("ikg.trial")]
internal interface ITrialGrain : IGrainWithGuidKey
{
    /// <summary>Starts the job unless it is started, and says how it stands. It returns well within the call time-out.</summary>
    [Alias("run")]
    Task<Reply> RunAsync(Job job);

    /// <summary>Cancels the job if it still runs, and forgets it.</summary>
    [Alias("release")]
    Task ReleaseAsync();
}
