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

    /// <summary>
    /// Old data that is told in one call, with the same covariates and the same number here, is of one case, such as a patient.
    /// When null, each alternative's n-th result at a point is taken to be of the n-th case there.
    /// </summary>
    public int? Case { get; init; }

    internal int? Trial { get; private init; }

    internal int Alternative { get; private init; }

    /// <summary>Default for a trial that was run as it was asked for.</summary>
    internal ImmutableArray<double> X { get; private init; }

    internal SampleResult Result { get; private init; }

    internal string? Key { get; init; }

    internal string? Error { get; private init; }

    internal bool IsCancellation { get; private init; }

    /// <summary>The result of a trial. Telling the same result again changes nothing.</summary>
    public static Observation ForTrial(int trial, SampleResult result) => new() { Trial = trial, Result = result };

    /// <summary>A result that the study never asked for. It takes nothing from the budget.</summary>
    /// <param name="alternative">The alternative's index, from 0.</param>
    /// <param name="x">The covariates, which may lie outside their ranges.</param>
    /// <param name="result">The result.</param>
    /// <param name="key">If given, a later observation with the same key is skipped.</param>
    public static Observation At(int alternative, ReadOnlySpan<double> x, SampleResult result, string? key = null) =>
        new() { Alternative = alternative, X = [.. x], Result = result, Key = key };

    /// <summary>The failure of a trial, which is still charged.</summary>
    public static Observation Failure(int trial, string reason) =>
        new() { Trial = trial, Error = reason ?? throw new ArgumentNullException(nameof(reason)) };

    /// <summary>A failure that the study never asked for. The other arguments are those of <see cref="At"/>.</summary>
    public static Observation FailureAt(int alternative, ReadOnlySpan<double> x, string reason, string? key = null) =>
        At(alternative, x, default, key) with { Error = reason ?? throw new ArgumentNullException(nameof(reason)) };

    /// <summary>The same outcome, of a trial that was run with another alternative or point than was asked for.</summary>
    public Observation RunAt(int alternative, ReadOnlySpan<double> x) => this with { Alternative = alternative, X = [.. x] };

    internal static Observation Cancellation(int trial) => new() { Trial = trial, IsCancellation = true };

    /// <summary>The same sample with another result.</summary>
    internal Observation With(SampleResult result) => this with { Result = result };
}
