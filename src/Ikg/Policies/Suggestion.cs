namespace Ikg;

/// <summary>Where a policy wants to sample.</summary>
/// <param name="Alternative">The alternative's index, from 0.</param>
/// <param name="X">The covariates.</param>
public readonly record struct Suggestion(int Alternative, ReadOnlyMemory<double> X)
{
    /// <summary>An earlier trial at the same point, whose seed this one takes if the problem allows.</summary>
    internal Trial? SameSeedAs { get; init; }
}
