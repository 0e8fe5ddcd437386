namespace Ikg;

/// <summary>How far a trial has got.</summary>
public enum TrialState
{
    /// <summary>Asked for, with no result yet.</summary>
    Pending,

    /// <summary>It has a result.</summary>
    Completed,

    /// <summary>The simulation failed. It is left out of the fit, and its neighbourhood is tried less.</summary>
    Failed,

    /// <summary>It was dropped while pending. It costs nothing and counts for nothing.</summary>
    Cancelled,

    /// <summary>Its result or failure was withdrawn. Its cost stays spent, and it counts for nothing else.</summary>
    Retracted,
}
