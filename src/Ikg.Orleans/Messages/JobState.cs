namespace Ikg.Cluster;

/// <summary>How a job stands on its worker. The numbers go over the wire.</summary>
internal enum JobState
{
    /// <summary>This call started it.</summary>
    Started = 0,
    Running = 1,
    Completed = 2,
    Failed = 3,

    /// <summary>All of the worker's slots are taken, or it is stopping.</summary>
    Busy = 4,

    /// <summary>The worker cannot make this oracle, though another may.</summary>
    Unable = 5,

    /// <summary>The oracle asked for the run to stop.</summary>
    Unavailable = 6,
}
