using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// What is believed of every alternative's mean, however it was solved for. It never changes; any number of threads may
/// query it, and neither means nor predictions allocate.
/// </summary>
internal abstract partial class Belief(ModelForm form, ModelParameters parameters)
{
    public ModelForm Form => form;

    public ModelParameters Parameters => parameters;

    /// <summary>Whether the alternatives' means are correlated.</summary>
    public abstract bool IsJoint { get; }

    /// <summary>
    /// How many numbers give the spread at a point: each alternative's variance, or all their covariances by rows.
    /// </summary>
    public int SpreadLength => form.Alternatives * (IsJoint ? form.Alternatives : 1);

    /// <summary>The variance that a spread is a multiple of.</summary>
    public abstract double Unit { get; }

    /// <summary>The belief that <paramref name="results"/> support under these parameters.</summary>
    public static Belief Of(ModelParameters parameters, IEnumerable<Trial> results)
    {
        ModelForm form = parameters.Form;
        return parameters.Shared is { } shared
            ? new JointBelief(
                parameters,
                form.Shared!.Covariance(parameters.Own, shared),
                new SharedNoise(form, parameters).Read(PooledCases.Of(form, results)))
            : new SeparateBelief(form, parameters.Own, PooledResults.Of(form, results));
    }

    /// <summary>The covariance of two alternatives' means, from the spread at one point.</summary>
    public double Covariance(ReadOnlySpan<double> spread, int first, int second) =>
        Unit * (IsJoint ? spread[(first * form.Alternatives) + second] : first == second ? spread[first] : 0);

    /// <summary>The variance of the difference between them.</summary>
    public double GapVariance(ReadOnlySpan<double> spread, int first, int second) => Math.Max(
        0, Covariance(spread, first, first) + Covariance(spread, second, second) - (2 * Covariance(spread, first, second)));

    /// <summary>The distinct points at which an alternative has results.</summary>
    public abstract PointList PointsOf(int alternative);

    /// <summary>Fills one row of posterior means for each alternative, each as long as the block.</summary>
    public abstract void Means(PointBlock points, Span<double> means);

    /// <summary>The posterior means, by alternative and then by point.</summary>
    public double[][] Means(PointBlock points)
    {
        double[] means = new double[form.Alternatives * points.Count];
        Means(points, means);
        return [.. means.Chunk(points.Count)];
    }

    /// <summary>Gives each point in turn the mean of every alternative, and their spread, without sampling noise.</summary>
    public abstract void Predict(PointBlock points, Span<double> means, Span<double> spreads);

    /// <summary>The same, as a row of means and a spread for each point.</summary>
    public (double[] Means, double[] Spread)[] Predict(PointBlock points)
    {
        double[] means = new double[points.Count * form.Alternatives], spreads = new double[points.Count * SpreadLength];
        Predict(points, means, spreads);
        return [.. means.Chunk(form.Alternatives).Zip(spreads.Chunk(SpreadLength))];
    }

    /// <summary>
    /// Predicts each pooled result from all the others, by alternative, with the parameters kept as they are. It takes one pass
    /// over a factor: Rasmussen and Williams, Gaussian Processes for Machine Learning, section 5.4.2.
    /// </summary>
    public abstract LeftOut[][] LeaveOneOut();
}
