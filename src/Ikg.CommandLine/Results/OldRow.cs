namespace Ikg.CommandLine.Results;

/// <summary>A result that was never asked for, as a file has it.</summary>
/// <param name="Observation">The result, still without its key.</param>
/// <param name="Label">Its row's dates and ids.</param>
internal sealed record OldRow(Observation Observation, RowLabel Label);
