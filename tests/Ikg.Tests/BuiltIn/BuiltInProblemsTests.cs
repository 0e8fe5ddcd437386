using Ikg.Experiments;
using Ikg.Plugins.Problems;

namespace Ikg.Tests.BuiltIn;

public sealed class BuiltInProblemsTests
{
    [Theory]
    [InlineData("p1", 1, 0.6072)]
    [InlineData("p1", 3, 0.7226)]
    [InlineData("p1", 5, 0.6949)]
    [InlineData("p1", 7, 0.6440)]
    [InlineData("p2", 1, 0.3700)]
    [InlineData("p2", 3, 0.5779)]
    [InlineData("p3", 3, 0.7226)]
    public void The_rule_before_any_sample_costs_what_the_reference_says(string name, int dimension, double expected)
    {
        (Problem problem, IOracle oracle, _) = BuiltInProblems.Create(name, dimension, fixedPrior: true);
        Near.Equal(expected, new RuleScorer(problem, (IKnownTruth)oracle).OpportunityCost(new Study(problem).GetRule()), 0.03);
    }

    [Fact]
    public async Task The_papers_oracle_has_the_stated_mean_and_noise()
    {
        double[] x = [2, 7];
        double mean = (53.0 / 4000) - (1.5 * Math.Cos(2 / Math.Sqrt(3)) * Math.Cos(7 / Math.Sqrt(6)));
        Near.Equal(mean, ((IKnownTruth)new GriewankOracle()).Truth(2, x), 1e-14);
        Near.Equal(0.01, await Samples.AssertUnbiasedAsync(new GriewankOracle(), 2, x, 10_000), 0.06);
        var varying = new GriewankOracle { VaryingNoise = true };
        Near.Equal(0.01 * (1.5 + mean), await Samples.AssertUnbiasedAsync(varying, 2, x, 10_000), 0.06);
        Near.Equal(0.01 * (1.5 + mean), ((IVariance)new GriewankVariance()).EvaluateAsWritten(2, x), 1e-14);
        Near.Equal(0.5 * (1 + (13.0 / 20)), ((ICost)new P3Cost()).EvaluateAsWritten(3, x), 1e-14);
    }

    [Fact]
    public void The_varying_noise_is_exactly_zero_at_the_origin() => Assert.All(Enumerable.Range(1, 12), dimension =>
        Assert.Equal(
            0, ((IVariance)new GriewankVariance()).EvaluateWithGradient([], 1, new double[dimension], new double[dimension])));

    [Fact]
    public void A_fitted_prior_keeps_nothing_of_the_stated_one() => Assert.All(BuiltInProblems.Names, name =>
    {
        Assert.Equal(new Prior(), BuiltInProblems.Create(name).Problem.Prior);
        Assert.True(BuiltInProblems.Create(name, null, true).Problem.Prior is { Fit: false, Kernel: not null });
    });

    [Theory]
    [InlineData("esofagus", null, "Did you mean 'esophagus'?")]
    [InlineData("P1", 0, "from 1 to 100")]
    [InlineData("queue", 3, "always has 2 covariates")]
    public void A_bad_name_or_dimension_is_explained(string name, int? dimension, string message) =>
        Assert.Contains(message, Assert.Throws<IkgInputException>(() => BuiltInProblems.Create(name, dimension)).Message);
}
