using Ikg.Problems;

namespace Ikg;

/// <summary>A run's budget, and how to spend it.</summary>
public sealed record RunOptions
{
    /// <summary>The most that the study may have spent by the end, earlier runs included.</summary>
    public required double Budget { get; init; }

    /// <summary>How many samples to keep in flight. Above 1, the trials depend on the order in which results arrive.</summary>
    public int Parallel { get; init; } = 1;

    /// <summary>
    /// If given, the run also stops once the estimated opportunity cost is below this, in the results' units, and was so
    /// with a quarter fewer results. With d covariates it first waits for d + 8 results per alternative and 40 in all, or
    /// d + 4 per alternative under a fixed prior. It never stops while the rule has <see cref="DecisionRule.Warnings"/>.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>If given, a sample that takes longer is cancelled and recorded as failed.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>How many trials in a row may fail before the run stops with the cause.</summary>
    public int MaxConsecutiveFailures { get; init; } = 10;

    internal void Validate()
    {
        FormattableString? fault = this switch
        {
            { Budget: not (> 0 and <= double.MaxValue) } => $"The budget must be positive and finite, but is {Budget}.",
            { Parallel: < 1 or > Limits.ParallelSamples } =>
                $"The number of parallel samples must be from 1 to {Limits.ParallelSamples}, but is {Parallel}.",
            { Tolerance: not (null or > 0) } => $"The tolerance must be positive, but is {Tolerance}.",
            { Timeout.TotalDays: <= 0 or > 49 } => $"The time-out must be positive and at most 49 days, but is {Timeout}.",
            { MaxConsecutiveFailures: < 1 } =>
                $"The failures allowed in a row must be at least 1, but are {MaxConsecutiveFailures}.",
            _ => (FormattableString?)null,
        };
        if (fault is not null)
        {
            throw Errors.Input(fault);
        }
    }
}
