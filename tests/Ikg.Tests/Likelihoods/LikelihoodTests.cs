using Ikg.Likelihoods;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Likelihoods;

public sealed class LikelihoodTests
{
    public static TheoryData<string, double[], double, double> Sites => new()
    {
        { "bernoulli", [1], 0, 1 },
        { "bernoulli", [1], -5, 4 },
        { "bernoulli", [0], 1, 25 },
        { "bernoulli", [0, 0, 1, 0, 0, 0], 0.5, 0.3 },
        { "poisson", [0], 0.5, 2 },
        { "poisson", [7], -1, 0.5 },
        { "poisson", [950, 1020, 1001], 2, 9 },
    };

    [Theory]
    [MemberData(nameof(Sites))]
    public void A_site_gives_the_moments_and_probability_that_brute_force_integration_does(
        string name, double[] results, double predicted, double variance)
    {
        double Probability(double result, double latent) => name == "poisson"
            ? Poisson.PMF(Math.Exp(latent), (int)result)
            : 1 / (1 + Math.Exp((1 - (2 * result)) * latent));
        (double Latent, double Mass)[] grid =
        [
            .. Enumerable.Range(-40_000, 80_000).Select(i => i / 1000.0).Select(latent => (latent, results.Aggregate(
                Normal.PDF(predicted, Math.Sqrt(variance), latent) / 1000,
                (mass, result) => mass * Probability(result, latent)))),
        ];
        double total = grid.Sum(each => each.Mass), mean = grid.Sum(each => each.Mass * each.Latent) / total;
        double spread = grid.Sum(each => each.Mass * Math.Pow(each.Latent - mean, 2)) / total;

        GaussianSite site = Likelihood.All.Single(each => each.Name == name).Approximate(results, 0, predicted, variance);

        Assert.Equal(
            mean, predicted + ((site.Value - predicted) * variance / (variance + site.Variance)), 0.01 * Math.Sqrt(spread));
        Near.Equal(spread, 1 / ((1 / variance) + (1 / site.Variance)), 0.01);
        Assert.Equal(
            Math.Log(total), site.LogScale + Normal.PDFLn(predicted, Math.Sqrt(variance + site.Variance), site.Value), 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Small_counts_are_taken_as_poisson_and_whole_numbers_with_little_noise_are_not(int seed)
    {
        static double Mean(int a, double x) => Math.Exp((3 * (a == 0 ? x : 1 - x)) - 1.5);
        var random = new Random(seed);
        Study counts = Toy.Study(Line.Problem), scores = Toy.Study(Line.Problem);
        counts.Tell(Line.Data(300, seed, (a, x) => Poisson.Sample(random, Mean(a, x)), 0));
        scores.Tell(Line.Data(300, seed, (a, x) => Math.Round(Normal.Sample(random, 50 + Mean(a, x), 1)), 0));
        DecisionRule rule = counts.GetRule();

        Assert.Equal(["poisson", "normal"], [rule.Posterior.Likelihood.Name, scores.GetRule().Posterior.Likelihood.Name]);
        Assert.All(
            [0.1, 0.5, 0.9], x => Assert.Equal(Mean(0, x), rule.Decide(x).Means[0], 3.5 * rule.Decide(x).StandardDeviations[0]));
        Line.AssertSurvivesSaving(rule, [0, 0.5, 1]);
    }

    [Fact]
    public void A_reported_variance_of_0_among_noisy_results_is_not_exact()
    {
        // Rates of 0.1 and 0.2, seen in 600 tries at every fourth point and in 2 at the others.
        var random = new Random(1);
        Observation Rate(int a, int point)
        {
            int tries = point % 4 == 0 ? 600 : 2;
            double rate = (double)Binomial.Sample(random, 0.1 + (0.1 * a), tries) / tries;
            return Observation.At(a, [point / 24.0], new SampleResult(rate, rate * (1 - rate) / tries));
        }

        Study study = Toy.Study(Line.Problem);
        study.Tell([.. Enumerable.Range(0, 50).Select(i => Rate(i % 2, i / 2))]);
        Trial zero = study.GetTrials().First(trial => trial.Result!.Value.Variance == 0);

        Assert.All(Line.Grid, x => Assert.Equal(1, study.GetRule().Choose(x)));
        Assert.True(study.GetRule().Decide(zero.X[0]).Means[zero.Alternative] > 0.05);
        Assert.False(study.Read(history => history.IsKnownExactly(zero.Site)));
    }
}
