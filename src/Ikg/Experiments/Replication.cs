namespace Ikg;

/// <summary>One run of one policy in a comparison.</summary>
public sealed record Replication
{
    /// <summary>The policy's name.</summary>
    public required string Policy { get; init; }

    /// <summary>Its number, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>The study's seed, which the same replication of every policy shares.</summary>
    public required int Seed { get; init; }

    /// <summary>The opportunity cost before any sample, and after each step of the budget.</summary>
    public required IReadOnlyList<double> OpportunityCost { get; init; }

    /// <summary>The samples that the budget bought.</summary>
    public required int Samples { get; init; }

    /// <summary>The trials that failed, which were charged too.</summary>
    public int Failed { get; init; }

    /// <summary>The wall time spent choosing, updating and fitting.</summary>
    public required TimeSpan PolicyTime { get; init; }

    /// <summary>The wall time spent building the earlier rules and scoring them all.</summary>
    public required TimeSpan ScoringTime { get; init; }

    /// <summary>The final rule's choice at each point of a <see cref="MeasuredTruth"/>.</summary>
    internal int[]? Choices { get; init; }
}
