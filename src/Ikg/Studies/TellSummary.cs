namespace Ikg;

/// <summary>What a study made of a batch of observations.</summary>
/// <param name="Stored">How many were new, and are now stored.</param>
/// <param name="AlreadyKnown">How many it had been told before.</param>
/// <param name="Warnings">Things to check, such as old data outside the covariates' ranges.</param>
public sealed record TellSummary(int Stored, int AlreadyKnown, IReadOnlyList<string> Warnings);
