namespace Ikg;

/// <summary>How a run ended.</summary>
/// <param name="Rule">The rule that all of the study's results support.</param>
/// <param name="Status">The study's totals, earlier runs included.</param>
/// <param name="StopReason">Why it ended.</param>
public sealed record RunResult(DecisionRule Rule, StudyStatus Status, StopReason StopReason);
