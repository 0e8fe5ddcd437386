using Ikg.Experiments;
using Ikg.Plugins.Problems;

namespace Ikg.Tests.BuiltIn;

public sealed class EsophagusTests
{
    private static readonly IKnownTruth Exact = new EsophagusOracle();

    [Theory]
    [InlineData(0, 65, 0.05, 0.53, 0.54, 16.405591)]
    [InlineData(1, 65, 0.05, 0.53, 0.54, 16.984031)]
    [InlineData(2, 65, 0.05, 0.53, 0.54, 17.027146)]
    public void The_recursion_gives_the_known_means(int drug, int age, double risk, double aspirin, double statin, double mean) =>
        Assert.Equal(mean, Exact.Truth(drug, [age, risk, aspirin, statin]), 1e-6);

    [Theory]
    [InlineData(0, 61, 0.09, 0, 18.266)]
    [InlineData(1, 56, 0.03, 0.6, 23.826)]
    [InlineData(1, 73, 0.06, 0.1, 11.499)]
    [InlineData(2, 60, 0.04, 0.4, 20.442)]
    [InlineData(2, 80, 0.01, 0.3, 8.133)]
    public void The_recursion_agrees_with_the_authors_simulation(int drug, int age, double risk, double effect, double mean) =>
        Assert.Equal(mean, Exact.Truth(drug, [age, risk, effect, effect]), 0.02);

    [Theory]
    [InlineData(0, 55, 0.1, 0.5)]
    [InlineData(0, 80, 0, 0.5)]
    [InlineData(1, 55, 0.08, 0.9)]
    [InlineData(1, 70, 0, 1)]
    [InlineData(2, 65, 0.05, 0.2)]
    [InlineData(2, 99, 0.9, 0)]
    public async Task The_simulator_has_the_exact_mean(int drug, int age, double risk, double effect) =>
        await Samples.AssertUnbiasedAsync(new EsophagusOracle(), drug, [age, risk, effect, effect], 5000);

    [Fact]
    public async Task A_sample_is_the_mean_of_200_patients()
    {
        double[] x = [65, 0.05, 0.5, 0.5];
        double one = await Samples.AssertUnbiasedAsync(new EsophagusOracle { Patients = 1 }, 1, x, 20_000);
        Assert.InRange(Math.Sqrt(one), 5, 11.5);
        Near.Equal(one / 200, await Samples.AssertUnbiasedAsync(new EsophagusOracle(), 1, x, 2000), 0.12);
    }

    [Fact]
    public void Statin_for_everyone_costs_what_the_study_says() =>
        Near.Equal(0.137, new RuleScorer(BuiltInProblems.Create("esophagus").Problem, Exact).OpportunityCost(2), 0.02);

    [Fact]
    public void A_patient_outside_the_model_is_refused() =>
        Assert.Contains("age from 55", Assert.Throws<IkgInputException>(() => Exact.Truth(0, [30, 0.05, 0.5, 0.5])).Message);
}
