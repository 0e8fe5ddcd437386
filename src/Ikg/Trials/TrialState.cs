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
}
