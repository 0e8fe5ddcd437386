using Ikg.Rules;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Rules;

public sealed class DecisionRuleTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, -1)]
    [InlineData(6, 1)]
    public void Chances_and_shortfall_match_a_fine_grid(int count, double sign)
    {
        var random = new Random(count);
        for (int round = 0; round < 5; round++)
        {
            Normal[] runners =
                [.. Enumerable.Range(0, count).Select(_ => new Normal(random.NextDouble(), Math.Pow(30, -random.NextDouble())))];
            double Density(int a, double t) =>
                runners.Select((runner, b) => b == a ? runner.Density(t) : runner.CumulativeDistribution(t))
                    .Aggregate((p, q) => p * q);
            int favourite = Enumerable.Range(0, count).MaxBy(a => runners[a].Mean);
            double[] chances = new double[count];

            double shortfall = ProbabilityOfBest.Resolve(
                [.. runners.Select(runner => sign * runner.Mean)],
                [.. runners.Select(runner => runner.StdDev)],
                favourite,
                sign,
                chances);

            Near.Equal([.. runners.Select((_, a) => Grid(t => Density(a, t)))], chances, 1e-4);
            double expectedBest = runners.Select((_, a) => Grid(t => t * Density(a, t))).Sum();
            Near.Equal(expectedBest - runners[favourite].Mean, shortfall, 1e-4, scale: 1);
        }

        static double Grid(Func<double, double> function) =>
            MathNet.Numerics.Integration.NewtonCotesTrapeziumRule.IntegrateComposite(function, -7, 8, 1500);
    }

    [Fact]
    public void Exactly_known_means_leave_no_doubt_and_ties_go_to_the_lowest_index()
    {
        double[] chances = new double[3];

        Assert.Equal(0, ProbabilityOfBest.Resolve([1, 2, 2], [0, 0, 0], 1, 1, chances));
        Assert.Equal([0, 1, 0], chances);
        Assert.Equal(0, Toy.Study(Toy.Problem).GetRule().Choose(0.5, 0.5));
    }

    [Fact]
    public void With_no_data_the_estimate_is_the_expected_maximum_of_the_priors() =>
        Near.Equal(1.5 / Constants.SqrtPi, Toy.Study(Toy.Fixed).EstimateOpportunityCost(), 1e-6);

    [Theory]
    [InlineData(Goal.Maximize)]
    [InlineData(Goal.Minimize)]
    public void Blocks_single_points_and_decisions_agree_on_many_threads(Goal goal)
    {
        DecisionRule rule = Rule(goal);
        var random = new Random(2);
        double[] values = [.. Enumerable.Range(0, 2 * 1501).Select(_ => random.NextDouble())];
        int[] best = new int[1501];

        rule.Choose(new PointBlock(values, 1501, 2, 1501), best);

        Parallel.For(0, 1501, i =>
        {
            Decision decision = rule.Decide(values[i], values[1501 + i]);
            Assert.Equal(goal == Goal.Maximize ? decision.Means.Max() : decision.Means.Min(), decision.Means[best[i]]);
            Assert.Equal((best[i], best[i]), (decision.Best, rule.Choose(values[i], values[1501 + i])));
            Assert.Equal(1, decision.Probabilities.Sum(), 1e-12);
        });
    }

    [Fact]
    public void A_bad_point_is_refused_by_name()
    {
        DecisionRule rule = Rule(Goal.Maximize);

        Assert.Contains("2 covariates (u, v)", Assert.Throws<IkgInputException>(() => rule.Choose(0.5)).Message);
        Assert.Contains("'v' must be a finite", Assert.Throws<IkgInputException>(() => rule.Decide(0.5, double.NaN)).Message);
    }

    private static DecisionRule Rule(Goal goal)
    {
        Study study = Toy.Study(Toy.Fixed with { Goal = goal });
        study.Tell(Toy.RandomData(30, new Random(1), (a, x) => new SampleResult(Toy.Truth(a, x))));
        return study.GetRule();
    }
}
