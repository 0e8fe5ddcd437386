using System.Collections.Immutable;

namespace Ikg;

/// <summary>A result to tell a study: of a trial that it asked for, or old data.</summary>
public sealed record Observation
{
    private Observation()
    {
    }

    /// <summary>Where it came from, such as a file's line. A message about it starts with this.</summary>
    public string? Source { get; init; }

    internal int? Trial { get; private init; }

    internal int Alternative { get; private init; }

    internal ImmutableArray<double> X { get; private init; }

    internal SampleResult Result { get; private init; }

    internal string? Key { get; private init; }

    /// <summary>The result of a trial. Telling the same result again changes nothing.</summary>
    public static Observation ForTrial(int trial, SampleResult result) => new() { Trial = trial, Result = result };

    /// <summary>A result that the study never asked for. It takes nothing from the budget.</summary>
    /// <param name="alternative">The alternative's index, from 0.</param>
    /// <param name="x">The covariates, which may lie outside their ranges.</param>
    /// <param name="result">The result.</param>
    /// <param name="key">If given, a later observation with the same key is skipped.</param>
    public static Observation At(int alternative, ReadOnlySpan<double> x, SampleResult result, string? key = null) =>
        new() { Alternative = alternative, X = [.. x], Result = result, Key = key };
}
