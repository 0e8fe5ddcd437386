using System.Collections.Concurrent;
using Ikg.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ikg.Tests.Experiments;

public sealed class MeasuredTruthTests
{
    private static readonly ComparisonOptions Small =
        new() { Run = new() { Budget = 9 }, Replications = 3, Steps = 1, Threads = 2 };

    [Fact]
    public async Task Noise_that_the_alternatives_share_cancels_and_the_costs_are_those_of_the_true_means()
    {
        Comparison comparison = await Comparison.CreateAsync(Toy.Fixed, Toy.Oracle, Small with { TruthReplicates = 2 });
        PolicyResult result = (await comparison.RunAsync([Policies.PureRandom]))[0];

        double[] exact = await Task.WhenAll(result.Replications.Select(async run =>
            Toy.OpportunityCost((await Toy.Study(Toy.Fixed, run.Seed, Policies.PureRandom).RunAsync(Toy.Oracle, 9)).Rule)));
        Assert.InRange(result.ScoringError!.Value, 1e-4, 0.03);
        Assert.Equal(exact.Average(), result.OpportunityCost[^1], 2 * result.ScoringError.Value);
        MeasuredTruth truth = comparison.Truth!;
        Assert.Equal((400, 2, 2401, 2401.0, 0.0), (truth.Points, truth.Replicates, truth.Samples, truth.Cost, truth.Bias));
    }

    [Fact]
    public async Task The_bias_bounds_what_noise_adds_to_the_cost_of_a_perfect_choice()
    {
        var oracle = new FunctionOracle(request => new SampleResult(Toy.Noise(request)));
        ComparisonOptions options = Small with { TruthPoints = 2000, TruthReplicates = 4 };
        MeasuredTruth truth =
            (await Comparison.CreateAsync(Toy.Fixed with { CommonRandomNumbers = false }, oracle, options)).Truth!;

        // All three means are 0, and the largest of three standard normals has the mean 3 / (2 √π).
        double expected = 3 / (2 * Math.Sqrt(Math.PI)) / Math.Sqrt(4);
        Assert.Equal(expected, truth.Losses[0].Average(), 0.05);
        Assert.Equal(expected, truth.Bias, 0.05);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_scoring_error_is_the_scatter_of_the_cost_over_repeated_surveys(bool isWhole)
    {
        var random = new Random(1);
        int[][] choices = [[.. Enumerable.Range(0, 20).Select(i => i % 2)], new int[20]];
        (double Cost, double Error) Survey()
        {
            double[][] Point(int i)
            {
                double lead = 5 + (isWhole ? i / 5.0 : 4 * random.NextDouble());
                return [.. new[] { 0, lead }.Select(mean => Normal.Samples(random, mean, 1).Take(4).ToArray())];
            }

            var truth =
                new MeasuredTruth(new PointList(1), [.. Enumerable.Range(0, 20).Select(Point)], isWhole) { Replicates = 4 };
            return (choices.Average(rule => rule.Select((a, i) => truth.Losses[a][i]).Average()), truth.ErrorOf(choices));
        }

        (double Cost, double Error)[] surveys = [.. Enumerable.Range(0, 400).Select(_ => Survey())];

        // Between points it also counts how the choices differ, which these fixed ones do not, so it errs on the safe side.
        double ratio =
            surveys.Select(each => each.Error).RootMeanSquare() / surveys.Select(each => each.Cost).StandardDeviation();
        Assert.InRange(ratio, 0.88, isWhole ? 1.12 : 2.5);
    }

    [Fact]
    public async Task Rows_carry_their_numbers_barred_cells_are_not_sampled_and_a_failing_choice_loses_the_whole_spread()
    {
        ConcurrentBag<SampleRequest> requests = [];
        Problem problem = Toy.Fixed with
        {
            Goal = Goal.Minimize,
            Result = new() { Scale = Scale.Log },
            Population = [[0.2, 0], [0.8, 0]],
            Sampling = SamplingMode.Population,
            Where = new Dictionary<string, IReadOnlyList<Condition>> { ["c"] = [Condition.Between("u", max: 0.5)] },
        };
        var oracle = new FunctionOracle(request =>
        {
            requests.Add(request);
            return new SampleResult(request is { Alternative: 0, Row.Number: 2 } ? double.NaN : Math.Exp(request.Alternative));
        });

        MeasuredTruth truth = (await Comparison.CreateAsync(problem, oracle, Small)).Truth!;

        Assert.All(requests, request => Assert.Equal(problem.Population[request.Row!.Number - 1], request.X.ToArray()));
        Assert.DoesNotContain(requests, request => request is { Alternative: 2, Row.Number: 2 });
        Assert.Equal([0, 2], truth.Losses[0].Order());
        Assert.Equal([0, 1], truth.Losses[1].Order());
        Assert.Equal(requests.Count, truth.Samples);
    }

    [Fact]
    public async Task A_broken_oracle_and_bad_options_are_refused()
    {
        var broken = new FunctionOracle(_ => throw new InvalidOperationException("no licence"));
        var negative = new FunctionOracle(_ => new SampleResult(-1));
        async Task<string> MessageAsync(Problem problem, IOracle oracle, ComparisonOptions options) =>
            (await Record.ExceptionAsync(() => Comparison.CreateAsync(problem, oracle, options)))!.Message;

        Assert.Contains("no licence", await MessageAsync(Toy.Fixed, broken, Small));
        Assert.Contains("positive", await MessageAsync(Toy.Fixed with { Result = new() { Scale = Scale.Log } }, negative, Small));
        Assert.Contains("at least 2", await MessageAsync(Toy.Fixed, Toy.Oracle, Small with { TruthReplicates = 1 }));
        Assert.Contains("limit", await MessageAsync(Toy.Fixed, Toy.Oracle, Small with { TruthReplicates = 10_000 }));
    }
}
