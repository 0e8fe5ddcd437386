namespace Ikg.CommandLine.Reports;

/// <summary>A question, its answer in a few words, and the reason for it.</summary>
internal sealed record Card(string Question, string Answer, string Reason, bool IsCaution = false);
