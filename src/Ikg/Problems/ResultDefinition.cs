using Ikg.Problems;

namespace Ikg;

/// <summary>What a sample's value is.</summary>
public sealed record ResultDefinition
{
    /// <summary>What reports call it, such as "run time".</summary>
    public string? Name { get; init; }

    /// <summary>Its unit in reports, such as "s".</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// With <see cref="Scale.Log"/>, the rule compares geometric means. A stated noise or prior, and every opportunity cost,
    /// are then of natural logarithms: 0.01 is about 1%.
    /// </summary>
    public Scale Scale { get; init; }

    /// <summary>Whether every result is 0 or 1. When null, the results show it.</summary>
    public bool? Binary { get; init; }

    /// <summary>
    /// What a failure or a time-out is worth. When null, the study learns where each alternative fails, and avoids it there.
    /// </summary>
    public double? OnFailure { get; init; }

    /// <summary>Why a finite value cannot be such a result, or null.</summary>
    internal string? Fault(double value) =>
        Scale == Scale.Log && value <= 0 ? FormattableString.Invariant($"a log scale needs a positive value, but it is {value}")
        : Binary == true && value is not (0 or 1) ? FormattableString.Invariant($"a binary result is 0 or 1, but it is {value}")
        : null;

    /// <summary>A result as the model sees it.</summary>
    internal SampleResult ToModel(SampleResult result) => Scale == Scale.Linear ? result : result with
    {
        Value = Math.Log(result.Value),
        Variance = result.Variance is double variance ? Math.Min(variance / result.Value / result.Value, 1e6) : null,
    };

    internal double FromModel(double value) => Scale == Scale.Log ? Math.Exp(value) : value;

    internal void Validate()
    {
        if (!Enum.IsDefined(Scale) || (Scale == Scale.Log && Binary == true))
        {
            throw Errors.Input($"The result's scale cannot be {Scale}{(Binary == true ? ", as it is binary" : "")}.");
        }

        if (OnFailure is double value
            && (Math.Abs(value) <= Limits.Magnitude ? Fault(value) : "it must be finite, and within ±1e100") is { } fault)
        {
            throw Errors.Input($"The value on failure cannot be used: {fault}.");
        }
    }
}
