using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ikg;

/// <summary>How one policy did over its replications. The lists have one entry for each of <see cref="Budgets"/>.</summary>
public sealed class PolicyResult
{
    internal PolicyResult(double budget, IReadOnlyList<Replication> replications)
    {
        Replications = replications;
        int count = replications.Count, steps = replications[0].OpportunityCost.Count - 1;
        double[][] costs =
            [.. Enumerable.Range(0, steps + 1).Select(step => replications.Select(run => run.OpportunityCost[step]).ToArray())];
        double quantile = count > 1 ? StudentT.InvCDF(0, 1, count - 1, 0.995) : double.NaN;
        Budgets = [.. costs.Select((_, step) => budget * step / steps)];
        OpportunityCost = [.. costs.Select(sample => sample.Mean())];
        StandardError = [.. costs.Select(sample => Math.Sqrt(sample.PopulationVariance() / (count - 1)))];
        Margin = [.. StandardError.Select(error => quantile * error)];
        PolicyTime = TimeSpan.FromTicks((long)replications.Average(run => run.PolicyTime.Ticks));
    }

    /// <summary>The policy's name.</summary>
    public string Policy => Replications[0].Policy;

    /// <summary>What had been spent, at most, when the rule was scored: from 0 to the whole budget.</summary>
    public IReadOnlyList<double> Budgets { get; }

    /// <summary>The mean opportunity cost.</summary>
    public IReadOnlyList<double> OpportunityCost { get; }

    /// <summary>The standard error of that mean; NaN with one replication.</summary>
    public IReadOnlyList<double> StandardError { get; }

    /// <summary>Half the width of the 99% t interval around that mean; NaN with one replication.</summary>
    public IReadOnlyList<double> Margin { get; }

    /// <summary>
    /// The standard error that a <see cref="MeasuredTruth"/> adds to the final mean, and that more replications do not
    /// shrink; null if the truth is known.
    /// </summary>
    public double? ScoringError { get; internal init; }

    /// <summary>The mean wall time that a replication spent choosing, updating and fitting.</summary>
    public TimeSpan PolicyTime { get; }

    /// <summary>The replications, in order of number.</summary>
    public IReadOnlyList<Replication> Replications { get; }
}
