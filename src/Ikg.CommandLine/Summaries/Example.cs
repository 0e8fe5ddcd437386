namespace Ikg.CommandLine.Summaries;

/// <summary>The rule's decision at one point, and the truly best alternative there if the oracle knows it.</summary>
internal sealed record Example(double[] X, Decision Decision, int? TrueBest);
