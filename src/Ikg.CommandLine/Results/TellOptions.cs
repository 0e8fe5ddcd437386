namespace Ikg.CommandLine.Results;

/// <summary>How a results file is to be told.</summary>
/// <param name="Replace">Whether its rows may correct what is stored.</param>
/// <param name="Batch">Old data is compared only with that told under the same name.</param>
/// <param name="Ids">The columns that tell equal rows apart, if the user has named them.</param>
internal sealed record TellOptions(bool Replace, string? Batch, NameList? Ids);
