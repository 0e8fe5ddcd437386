namespace Ikg;

/// <summary>What a study made of a batch of observations.</summary>
/// <param name="Stored">How many results were new, and are now stored.</param>
/// <param name="AlreadyKnown">How many it had been told before.</param>
/// <param name="Warnings">Things to check, such as old data outside the covariates' ranges.</param>
public sealed record TellSummary(int Stored, int AlreadyKnown, IReadOnlyList<string> Warnings)
{
    /// <summary>How many failures were new.</summary>
    public int Failed { get; init; }

    /// <summary>The trials whose result or failure was replaced.</summary>
    public IReadOnlyList<int> Replaced { get; init; } = [];

    internal IReadOnlyList<int> Cancelled { get; init; } = [];
}
