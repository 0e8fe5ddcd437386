using System.Collections.Immutable;

namespace Ikg.Acquisition;

/// <summary>Alternatives that might be sampled at one point, under one seed.</summary>
/// <param name="X">The point.</param>
/// <param name="Alternatives">The alternatives, all different.</param>
internal sealed record Proposal(ImmutableArray<double> X, int[] Alternatives)
{
    /// <summary>Those of the alternatives that are best sampled together, once it is scored.</summary>
    public int[] Chosen { get; init; } = [];

    /// <summary>The logarithm of what those gain for each unit of cost, up to a term that one decision shares.</summary>
    public double Score { get; init; } = double.NegativeInfinity;
}
