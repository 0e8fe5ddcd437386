namespace Ikg.CommandLine.Summaries;

/// <summary>What a summary can say only straight after a run.</summary>
internal sealed record RunFacts(string Policy, double Budget, StopReason StopReason, TimeSpan PolicyTime);
