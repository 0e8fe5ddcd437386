using Ikg.Numerics;

namespace Ikg.Explanations;

/// <summary>
/// One covariate, cut wherever a tree may split it: between levels, at round numbers, and at the bounds of where alternatives
/// are allowed. So a bin lies wholly inside or outside each bound.
/// </summary>
internal sealed class Bins
{
    private const int OverCases = 160, OverRange = 16;

    /// <summary>The least value in each bin.</summary>
    private readonly double[] _starts;

    /// <param name="covariate">The covariate.</param>
    /// <param name="values">Its values in the cases.</param>
    /// <param name="conditions">The alternatives' conditions on it.</param>
    /// <param name="bothWays">Whether a round number may belong to either side.</param>
    public Bins(Covariate covariate, double[] values, IEnumerable<Condition> conditions, bool bothWays)
    {
        values = covariate.Range.IsDiscrete ? [.. values.Select(value => Math.Round(value))] : values;
        (Covariate, Min, Max) = (covariate, Math.Min(covariate.Min, values.Min()), Math.Max(covariate.Max, values.Max()));
        if (HasLevels)
        {
            (Thresholds, _starts) = ([], [.. covariate.Levels.Select((_, level) => (double)level)]);
            return;
        }

        double[] marks =
        [
            .. values.Order().ToArray().Evenly(OverCases).Append(Min).Append(Max)
                .Concat(Enumerable.Range(1, OverRange - 1).Select(k => covariate.Snap(covariate.AtShare((double)k / OverRange))))
                .Distinct().Order(),
        ];
        Threshold[] round = [.. marks.Zip(marks.Skip(1), (low, high) => Threshold.Roundest(low, high, Max - Min))];
        Thresholds =
        [
            .. conditions.SelectMany(Bounds).Concat(round)
                .Concat(round.Where(_ => bothWays).Select(each => each with { Inclusive = true, Digits = each.Digits + 0.01 }))
                .Where(each => StartAfter(each) > Min && StartAfter(each) <= Max).DistinctBy(StartAfter).OrderBy(StartAfter),
        ];
        _starts = [Min, .. Thresholds.Select(StartAfter)];
    }

    public Covariate Covariate { get; }

    /// <summary>The range's end, or the cases' if they go further.</summary>
    public double Min { get; }

    /// <inheritdoc cref="Min"/>
    public double Max { get; }

    public bool HasLevels => Covariate.Kind == CovariateKind.Categorical;

    /// <summary>The test that each bin is the last to pass; none for levels.</summary>
    public Threshold[] Thresholds { get; }

    public int Count => _starts.Length;

    /// <summary>Marks every bin but those of retired levels.</summary>
    public bool[] InUse => [.. _starts.Select(start => !HasLevels || start <= Covariate.Max)];

    public int Of(double value) =>
        Array.BinarySearch(_starts, value) is var place && place >= 0 ? place : Math.Max(0, ~place - 1);

    /// <summary>Marks the bins in which a condition holds.</summary>
    public bool[] Meeting(Condition condition) => condition.Levels is { } levels
        ? [.. Covariate.Levels.Select(levels.Contains)]
        : [.. _starts.Select(start => !(start < condition.Min || start > condition.Max))];

    private IEnumerable<Threshold> Bounds(Condition condition)
    {
        if (condition.Min is double min)
        {
            yield return new Threshold(Covariate.Range.IsDiscrete ? Math.Ceiling(min) + 0.0 : min, false);
        }

        if (condition.Max is double max)
        {
            yield return new Threshold(Covariate.Range.IsDiscrete ? Math.Floor(max) : max, true);
        }
    }

    private double StartAfter(Threshold threshold) =>
        !threshold.Inclusive ? threshold.Value
        : Covariate.Range.IsDiscrete ? threshold.Value + 1
        : Math.BitIncrement(threshold.Value);
}
