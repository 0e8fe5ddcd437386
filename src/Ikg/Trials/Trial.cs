using System.Collections.Immutable;
using Ikg.Trials;

namespace Ikg;

/// <summary>One sample of a study, as it stood at one moment.</summary>
public sealed record Trial
{
    /// <summary>Its number, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>The alternative's index, from 0.</summary>
    public required int Alternative { get; init; }

    /// <summary>The covariates; a categorical one is the index of its level.</summary>
    public required ImmutableArray<double> X { get; init; }

    /// <summary>A non-negative seed for the simulation; 0 for old data.</summary>
    public int Seed { get; init; }

    /// <summary>What it takes from the budget: the expected cost until a result reports one, and 0 for old data.</summary>
    public double Cost { get; init; }

    /// <summary>Its result, once it is completed.</summary>
    public SampleResult? Result { get; init; }

    /// <summary>Why it failed, if it did.</summary>
    public string? Error { get; init; }

    /// <summary>For old data, the key by which a second telling is recognised.</summary>
    public string? Key { get; init; }

    /// <summary>The number of the row that it is of, from 1, if the problem samples only its population.</summary>
    public int? Row { get; init; }

    /// <summary>For old data that was told as part of a case, the number of that case's first trial.</summary>
    public int? Case { get; init; }

    /// <summary>How far it has got.</summary>
    public TrialState State =>
        Result is not null ? TrialState.Completed : Error is not null ? TrialState.Failed : Withdrawal ?? TrialState.Pending;

    /// <summary>Cancelled or retracted, if it is. A log holds this only in the order of its entries.</summary>
    internal TrialState? Withdrawal { get; init; }

    /// <summary>How many earlier results at its site were retracted, each of which leaves a gap in the order of cases.</summary>
    internal int Gaps { get; init; }

    /// <summary>The value of its result, which it must have.</summary>
    internal double Value => Result!.Value.Value;

    internal bool IsWithdrawn => Withdrawal is not null;

    internal bool IsOldData => Seed == 0;

    internal Site Site => new(Alternative, X);

    /// <summary>The request that makes an oracle run this trial.</summary>
    public SampleRequest ToRequest() => new(Number, Alternative, X.AsMemory(), Seed);

    /// <summary>The same request, with the trial's row of the problem's population if it has one.</summary>
    public SampleRequest ToRequest(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        IReadOnlyDictionary<string, string> Columns(int row) =>
            problem.PopulationColumns?.ElementAtOrDefault(row - 1) ?? ImmutableDictionary<string, string>.Empty;
        return ToRequest() with { Row = Row is int number ? new PopulationRow(number, Columns(number)) : null };
    }

    /// <summary>Compares every member, the covariates by value.</summary>
    public bool Equals(Trial? other) =>
        other is not null
        && (Case, Withdrawal) == (other.Case, other.Withdrawal)
        && (Number, Site, Seed, Cost, Result, Error, Key, Row)
            .Equals((other.Number, other.Site, other.Seed, other.Cost, other.Result, other.Error, other.Key, other.Row));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Number, Site, Result);
}
