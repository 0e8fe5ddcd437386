namespace Ikg;

/// <summary>How far a study has got.</summary>
/// <param name="Samples">The trials with a result.</param>
/// <param name="Pending">The trials that wait for one.</param>
/// <param name="Failed">The trials that failed.</param>
/// <param name="Spent">The cost of the completed, failed and retracted trials.</param>
public readonly record struct StudyStatus(int Samples, int Pending, int Failed, double Spent)
{
    /// <summary>The trials that were cancelled.</summary>
    public int Cancelled { get; init; }

    /// <summary>The trials whose result or failure was retracted.</summary>
    public int Retracted { get; init; }
}
