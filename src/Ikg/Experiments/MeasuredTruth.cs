using Ikg.Numerics;
using MathNet.Numerics.Statistics;

namespace Ikg;

/// <summary>How a comparison found the means of an oracle that is no <see cref="IKnownTruth"/>, and what that took.</summary>
public sealed class MeasuredTruth
{
    private readonly double[][][] _values;
    private readonly bool _isWhole;

    /// <summary>By point and then by alternative; NaN where it is not allowed, or fails more often than not.</summary>
    private readonly double[][] _means;

    /// <param name="points">The points.</param>
    /// <param name="values">
    /// By point, alternative and replicate, signed so that large is good: NaN for a failure, and none where it is not allowed.
    /// </param>
    /// <param name="isWhole">Whether the points are a whole population.</param>
    internal MeasuredTruth(PointList points, double[][][] values, bool isWhole)
    {
        (Sites, _values, _isWhole) = (points, values, isWhole);
        _means = [.. values.Select(point => point.Select(MeanOf).ToArray())];
        double[] all = [.. _means.SelectMany(means => means).Where(double.IsFinite).DefaultIfEmpty()];
        double worst = all.Max() - all.Min();
        double Loss(double[] means, int a) =>
            BestOf(means) is not int best ? 0 : double.IsNaN(means[a]) ? worst : means[best] - means[a];

        Losses = [.. values[0].Select((_, a) => _means.Select(means => Loss(means, a)).ToArray())];
        Bias = Math.Max(0, Enumerable.Range(0, Points).Average(Optimism));
    }

    /// <summary>How many points every rule is scored on.</summary>
    public int Points => _values.Length;

    /// <summary>The samples behind each mean; 0 if a simulator gave the means themselves.</summary>
    public int Replicates { get; internal init; }

    /// <summary>The requests that the oracle was sent. They come out of no policy's budget.</summary>
    public int Samples { get; internal init; }

    /// <summary>How many of them failed.</summary>
    public int Failed { get; internal init; }

    /// <summary>What replicates cost, in the budget's units.</summary>
    public double Cost { get; internal init; }

    /// <summary>The wall time that they took.</summary>
    public TimeSpan Time { get; internal init; }

    /// <summary>
    /// The best of noisy means looks better than it is, which raises every opportunity cost alike. This estimates an upper
    /// bound on how much.
    /// </summary>
    public double Bias { get; }

    internal PointList Sites { get; }

    /// <summary>By alternative and then by point. One that cannot serve a point loses the whole spread of the means.</summary>
    internal double[][] Losses { get; }

    /// <summary>The standard error that the points and their replicates give the mean opportunity cost of some rules.</summary>
    /// <param name="choices">Each rule's choice at each point.</param>
    internal double ErrorOf(IReadOnlyList<int[]> choices)
    {
        IEnumerable<int> points = Enumerable.Range(0, Points);
        double NoiseAt(int i) => Replicates == 0 || BestOf(_means[i]) is not int best ? 0 : Enumerable.Range(0, Replicates)
            .Select(r => choices.Average(rule => double.IsNaN(_means[i][rule[i]]) ? 0 : At(i, best, r) - At(i, rule[i], r)))
            .Variance() / Replicates;

        // The scatter between points holds that of their replicates already.
        return _isWhole
            ? Math.Sqrt(points.Sum(NoiseAt)) / Points
            : Math.Sqrt(points.Select(i => choices.Average(rule => Losses[Math.Max(0, rule[i])][i])).Variance() / Points);
    }

    private static double MeanOf(double[] values) =>
        values is [] || 2 * values.Count(double.IsNaN) > values.Length ? double.NaN : values.Where(double.IsFinite).Average();

    private static int? BestOf(double[] means) =>
        Enumerable.Range(0, means.Length).Where(a => !double.IsNaN(means[a])).Cast<int?>().MaxBy(a => means[a!.Value]);

    /// <summary>A replicate, or the mean in place of one that failed.</summary>
    private double At(int point, int alternative, int replicate) =>
        double.IsNaN(_means[point][alternative]) || double.IsNaN(_values[point][alternative][replicate])
            ? _means[point][alternative]
            : _values[point][alternative][replicate];

    /// <summary>
    /// The best mean is too high in expectation, and a replicate of the alternative that the other replicates favour is too low.
    /// </summary>
    private double Optimism(int point)
    {
        double[] means = _means[point];
        if (BestOf(means) is not int best || _values[point][best].Length is not (> 1 and int count))
        {
            return 0;
        }

        int Favoured(int without) => BestOf([.. means.Select((mean, a) => (count * mean) - At(point, a, without))])!.Value;
        return Enumerable.Range(0, count).Average(r => At(point, best, r) - At(point, Favoured(r), r));
    }
}
