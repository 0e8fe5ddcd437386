using Ikg.Plugins.Problems;
using MathNet.Numerics;

namespace Ikg.Tests.BuiltIn;

public sealed class QueueTests
{
    private static readonly IKnownTruth Erlang = new QueueOracle();

    [Theory]
    [InlineData(0, 4.5)]
    [InlineData(1, 2)]
    [InlineData(3, 4)]
    public void The_truth_is_the_steady_states_mean(int alternative, double rate)
    {
        int servers = 5 + alternative;
        double Weight(int n) => n <= servers
            ? Math.Pow(rate, n) / SpecialFunctions.Factorial(n)
            : Weight(servers) * Math.Pow(rate / servers, n - servers);
        double line =
            Enumerable.Range(0, 1000).Sum(n => Math.Max(0, n - servers) * Weight(n)) / Enumerable.Range(0, 1000).Sum(Weight);
        Near.Equal(servers + (3 * line), Erlang.Truth(alternative, [rate, 3]), 1e-12);
    }

    [Fact]
    public async Task The_simulation_is_unbiased_and_noisier_under_load()
    {
        double light = await Samples.AssertUnbiasedAsync(new QueueOracle(), 0, [2, 5], 300);
        double middling = await Samples.AssertUnbiasedAsync(new QueueOracle(), 0, [3.5, 5], 300);
        double heavy = await Samples.AssertUnbiasedAsync(new QueueOracle(), 0, [4.5, 5], 300);
        await Samples.AssertUnbiasedAsync(new QueueOracle(), 3, [4.5, 5], 300);
        Assert.True(light < middling && middling < heavy);
    }

    [Fact]
    public async Task A_run_reports_a_cost_that_grows_with_load_only_where_the_cost_is_unknown()
    {
        BuiltInProblem costed = BuiltInProblems.Create("queue-cost");
        Assert.Null(costed.Problem.Cost);
        Near.Equal(2 / 3.25, (await Samples.OfAsync(costed.Oracle, 1, [2, 1], 20)).Average(result => result.Cost!.Value), 0.02);
        Near.Equal(
            4.5 / 3.25, (await Samples.OfAsync(costed.Oracle, 1, [4.5, 1], 20)).Average(result => result.Cost!.Value), 0.02);
        Assert.Null((await Samples.OfAsync(BuiltInProblems.Create("queue").Oracle, 1, [2, 1], 1))[0].Cost);
    }

    [Fact]
    public void Each_staffing_level_is_best_somewhere() => Assert.Equal(
        [0, 1, 2, 3],
        BuiltInProblems.Create("queue").Examples.Select(x => Enumerable.Range(0, 4).MinBy(a => Erlang.Truth(a, x))));
}
