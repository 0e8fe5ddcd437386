using Ikg.Priors;

namespace Ikg.Observations;

/// <summary>
/// What a likelihood hands to a solver: values of the means, read with normal errors that are correlated only within a block.
/// </summary>
/// <param name="Sites">Where each row was read.</param>
/// <param name="Values">What it read.</param>
/// <param name="Blocks">The errors of consecutive rows, in order.</param>
internal sealed record Readings(SiteList Sites, double[] Values, IReadOnlyList<ErrorBlock> Blocks)
{
    /// <summary>Whether these few rows, in one block, stand for many more results.</summary>
    public bool IsSummary { get; init; }
}
