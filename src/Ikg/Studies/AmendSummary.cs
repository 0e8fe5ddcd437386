namespace Ikg;

/// <summary>What an amendment did.</summary>
public sealed class AmendSummary
{
    internal AmendSummary(IReadOnlyList<string> changes, IReadOnlyList<string> warnings) =>
        (Changes, Warnings) = (changes, warnings);

    /// <summary>A sentence for each change. With none, nothing was stored.</summary>
    public IReadOnlyList<string> Changes { get; }

    /// <summary>Things to check, such as a pending trial of an alternative that is now retired.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
