using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Plugins.Standard;
using Ikg.Posteriors;
using Ikg.Priors;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Posteriors;

public sealed class SparseTests
{
    private static readonly PointList Points =
        PointList.Of(2, Enumerable.Range(0, 40).Select(i => new[] { (i + 0.5) / 40, i * 17 % 40 / 40.0 }));

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    public void A_summary_gives_the_exact_posterior_to_a_small_part_of_its_deviation(bool joint, int threads)
    {
        (ModelParameters parameters, Trial[] results) = Fitted(joint, 900);
        Posterior exact = Posterior.Of(parameters, results), sparse = Summarised(parameters, results, threads);

        Assert.Equal([true, false], [sparse.Blocks[0].Readings.IsSummary, exact.Blocks[0].Readings.IsSummary]);
        Assert.InRange(Enumerable.Range(0, 3).Sum(a => sparse.PointsOf(a).Count), 20, 450);
        foreach (((double[] means, double[] spread), var near) in exact.Predict(Points.Block).Zip(sparse.Predict(Points.Block)))
        {
            double variance = exact.GapVariance(spread, 0, 1);
            Assert.Equal(means[0] - means[1], near.Means[0] - near.Means[1], 0.15 * Math.Sqrt(variance));
            Assert.Equal(means[2], near.Means[2], 0.15 * Math.Sqrt(exact.Covariance(spread, 2, 2)));
            Assert.InRange(sparse.GapVariance(near.Spread, 0, 1) / variance, 0.95, 1.1);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sparse_rule_is_the_same_on_any_threads_and_after_saving(bool joint)
    {
        (ModelParameters parameters, Trial[] results) = Fitted(joint, 300);
        DecisionRule rule = new(Summarised(parameters, results, 1)), loaded = Line.SavedAndLoaded(rule);

        Assert.Equal(rule.Decide(0.2, 0.7).Means, new DecisionRule(Summarised(parameters, results, 3)).Decide(0.2, 0.7).Means);
        Assert.Equal(rule.Decide(0.2, 0.7).Means, loaded.Decide(0.2, 0.7).Means);
        Assert.Equal(rule.Decide(0.2, 0.7).StandardDeviations, loaded.Decide(0.2, 0.7).StandardDeviations);
    }

    [Fact]
    public void A_large_study_uses_every_result_names_an_outlier_and_goes_on_asking()
    {
        static double Mean(int alternative, double x) => Math.Sin((5 * x) + (2 * alternative));
        Study study = Toy.Study(Line.Problem with { Prior = new Prior { Kernel = new SquaredExponential(), Sharing = false } });
        study.Tell([.. Line.Data(30_000, 1, Mean, 1), Observation.At(0, [0.5], new SampleResult(500))]);
        DecisionRule rule = study.GetRule();

        // A thousand of the results would leave errors five times these.
        Assert.InRange(Math.Sqrt(Line.Grid.Average(x => Math.Pow(rule.Decide(x).Means[0] - Mean(0, x), 2))), 0, 0.03);
        Assert.Contains("trial 30001", Assert.Single(rule.Warnings));
        Assert.Equal(30_002, study.Ask().Number);
    }

    /// <summary>Every point has all three alternatives, which share half of their noise.</summary>
    private static (ModelParameters Parameters, Trial[] Results) Fitted(bool joint, int count)
    {
        var random = new Random(1);
        Study study = Toy.Study(Toy.Problem with { Prior = new Prior { Kernel = new SquaredExponential(), Sharing = joint } });
        Observation[] Case()
        {
            double[] x = [random.NextDouble(), random.NextDouble()];
            double common = Normal.Sample(random, 3, 0.3);
            return [.. Enumerable.Range(0, 3).Select(a =>
                Observation.At(a, x, new(Toy.Truth(a, x) + Normal.Sample(random, common, 0.3))))];
        }

        study.Tell([.. Enumerable.Range(0, 40).SelectMany(_ => Case())]);
        ModelParameters parameters = study.GetRule().Fit!.Parameters;
        Assert.Equal(joint, !parameters.IsIndependent);
        study.Tell([.. Enumerable.Range(40, (count / 3) - 40).SelectMany(_ => Case())]);
        return (parameters, [.. study.GetTrials()]);
    }

    private static Posterior Summarised(ModelParameters parameters, Trial[] results, int threads)
    {
        Posterior exact = Posterior.Of(parameters, results);
        Readings[] summaries =
            [.. exact.Blocks.Select(block => Sparse.Of(exact.Prior, block.Readings, 450 / exact.Blocks.Length, threads))];
        return new Posterior(exact.Prior, exact.Likelihood, summaries, threads);
    }
}
