namespace Ikg;

/// <summary>How far a study has got.</summary>
/// <param name="Samples">The trials with a result.</param>
/// <param name="Pending">The trials that wait for one.</param>
/// <param name="Failed">The trials that failed.</param>
/// <param name="Spent">The cost of the completed and failed trials.</param>
public readonly record struct StudyStatus(int Samples, int Pending, int Failed, double Spent);
