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

    /// <summary>The summaries that it rests on in place of results: one if it is joint, or any for each alternative.</summary>
    public abstract IReadOnlyList<Readings?> Summaries { get; }

    public bool IsSparse => Summaries.Any(summary => summary is not null);

    /// <summary>The belief that <paramref name="results"/> support under these parameters.</summary>
    /// <param name="parameters">The parameters.</param>
    /// <param name="results">The results.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="summaries">Those of the same belief, if they are at hand.</param>
    public static Belief Of(
        ModelParameters parameters, IEnumerable<Trial> results, int threads = 1, IReadOnlyList<Readings?>? summaries = null)
    {
        ModelForm form = parameters.Form;
        if (parameters.Shared is { } shared)
        {
            JointCovariance prior = form.Shared!.Covariance(parameters.Own, shared);
            return new JointBelief(
                parameters,
                prior,
                summaries?[0] ?? Sparse.IfMany(
                    prior, new SharedNoise(form, parameters).Read(PooledCases.Of(form, results)), threads));
        }

        PooledResults[] pools = PooledResults.Of(form, results);
        return new SeparateBelief(
            form,
            parameters.Own,
            summaries is null
                ? Sparse.IfMany(parameters.Own, pools, threads)
                : [.. pools.Zip(summaries, (pool, summary) => summary is null ? pool : PooledResults.Of(form, summary))]);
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
    /// over a factor, which must not be sparse: Rasmussen and Williams, Gaussian Processes for Machine Learning, section 5.4.2.
    /// </summary>
    public abstract LeftOut[][] LeaveOneOut();
}
