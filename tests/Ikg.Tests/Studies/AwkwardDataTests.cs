using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Studies;

public sealed class AwkwardDataTests
{
    /// <summary>What 60 samples achieve on the toy problem with room to spare; one choice for all costs 0.7.</summary>
    private const double Good = 0.015;

    private static readonly Lazy<Task<double>> PlainCost = new(() => MeanCost(1, 0, 1, 1, 0));

    private static readonly FunctionOracle Exact =
        new(request => new SampleResult(Toy.Truth(request.Alternative, request.X.Span)));

    [Fact]
    public void A_hundred_thousand_rows_at_twenty_points_are_pooled()
    {
        var random = new Random(1);
        Study study = Toy.Study(Toy.Problem);
        study.Tell([.. Enumerable.Range(0, 100_000).Select(i =>
            Observation.At(i % 2, [i % 20 / 20.0, 0.5], new SampleResult(Normal.Sample(random, i % 20, 1))))]);

        study.Ask();
        DecisionRule rule = study.GetRule();

        Assert.Equal(20, rule.Alternatives.Select((_, a) => rule.Posterior.PointsOf(a).Count).Sum());
        Assert.Equal(7, rule.Decide(7 / 20.0, 0.5).Means[1], 0.06);
        Near.Equal(1, rule.Form.Noise.At(rule.Fit!.Parameters.Own[1], 1, [0.35, 0.5]), 0.05);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void Points_a_trillionth_apart_are_accepted(double noise)
    {
        Study study = Toy.Study(Toy.Fixed with { Noise = new ConstantVariance { Value = noise } });
        study.Tell([.. Enumerable.Range(0, 200).Select(i => Observation.At(0, [0.5 + (i * 1e-12), 0.5], new SampleResult(2)))]);

        study.Ask();

        Assert.Equal(2, study.GetRule().Decide(0.5, 0.5).Means[0], 1e-3);
    }

    [Theory]
    [InlineData("everywhere")]
    [InlineData("somewhere")]
    [InlineData("unknown")]
    public async Task Exact_results_give_a_good_rule_and_are_not_asked_for_again(string zeroNoise)
    {
        Study study = Toy.Study(Toy.Problem with
        {
            Prior = new Prior { Kernel = new SquaredExponential() },
            Noise = zeroNoise == "unknown" ? null
                : zeroNoise == "somewhere" ? new RampVariance { From = 0.5 }
                : new ConstantVariance { Value = 0 },
        });

        RunResult result = await study.RunAsync(Exact, 250);

        Assert.InRange(Toy.OpportunityCost(result.Rule), 0, 1e-3);
        Assert.Distinct(
            study.GetTrials().Where(trial => zeroNoise != "unknown" && trial.X[0] <= 0.5).Select(trial => trial.Site));
    }

    [Theory]
    [InlineData("ikg")]
    [InlineData("prs")]
    public async Task A_small_exact_problem_ends_when_every_point_is_known(string policy)
    {
        Problem problem = Toy.Problem with
        {
            Covariates = [Covariate.Integer("u", 0, 2), Covariate.Categorical("v", ["p", "q"])],
            Noise = new ConstantVariance { Value = 0 },
        };

        RunResult result =
            await Toy.Study(problem, policy: Policies.All.Single(known => known.Name == policy)).RunAsync(Exact, 100);

        Assert.Equal((18, StopReason.NothingLeftToLearn), (result.Status.Samples, result.StopReason));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 1)]
    [InlineData(5, 150)]
    public async Task Equal_results_a_single_result_and_alternatives_with_none_give_finite_output(double value, int budget)
    {
        Study study = Toy.Study(Toy.Problem with { Result = new() { Binary = false } });

        RunResult result = await study.RunAsync(new FunctionOracle(_ => new SampleResult(value)), budget);

        Decision decision = result.Rule.Decide(0.3, 0.3);
        Assert.Equal(budget, result.Status.Samples);
        Assert.All(decision.Means, mean => Assert.Equal(value, mean, 1e-6));
        Assert.All(
            [.. decision.StandardDeviations, .. decision.Probabilities, study.EstimateOpportunityCost()],
            x => Assert.True(double.IsFinite(x)));
        Assert.Equal(budget + 1, study.Ask().Number);
    }

    [Theory]
    [InlineData(1e9, 0, 1, 1, 0)]
    [InlineData(1e-9, 0, 1, 1, 0)]
    [InlineData(1, 1e9, 1, 1, 0)]
    [InlineData(-1e6, 0, 1e6, 1e6, 0)]
    [InlineData(1, 0, 1e-6, 1e6, 0)]
    [InlineData(1, 0, 1, 1, 1e9)]
    public async Task Units_and_offsets_do_not_change_the_quality(
        double yUnit, double yOffset, double uUnit, double vUnit, double xOffset)
    {
        double plain = await PlainCost.Value, scaled = await MeanCost(yUnit, yOffset, uUnit, vUnit, xOffset);

        // Rounding sends the runs apart, and the mean of eight has a standard error of about a fifth.
        Assert.InRange(scaled / plain, 0.5, 2);
        Assert.InRange(scaled, 0, Good);
    }

    [Theory]
    [InlineData("ikg")]
    [InlineData("ikg-sga")]
    public async Task A_covariate_with_equal_ends_is_fixed(string policy)
    {
        Problem problem = Toy.Problem with { Covariates = [.. Toy.Problem.Covariates, Covariate.Continuous("w", 0.1, 0.1)] };
        Study study = Toy.Study(problem, policy: Policies.All.Single(known => known.Name == policy));

        RunResult result = await study.RunAsync(Toy.Oracle, 60);

        Assert.All(study.GetTrials(), trial => Assert.Equal(0.1, trial.X[2]));
        Assert.InRange(Toy.OpportunityCost(x => result.Rule.Choose(x[0], x[1], 0.1)), 0, Good);
    }

    [Fact]
    public async Task Old_results_outside_the_box_are_used_with_a_warning_and_trials_stay_inside()
    {
        Study study = Toy.Study(
            Toy.Fixed with { Covariates = [Covariate.Continuous("u", 0.1, 0.1 + 0.2), Covariate.Continuous("v", -0.3, 0.7)] });

        TellSummary summary = study.Tell(Observation.At(0, [0.35, 0.5], new SampleResult(3)));

        Assert.Contains("u = 0.35", Assert.Single(summary.Warnings));
        Assert.InRange(study.GetRule().Decide(0.3, 0.5).Means[0], 2.5, 3);
        await study.RunAsync(Toy.Oracle, 60);
        Assert.All(study.GetTrials().Skip(1), trial => Assert.True(trial.X is [>= 0.1 and <= 0.1 + 0.2, >= -0.3 and <= 0.7]));
    }

    [Fact]
    public async Task Integer_and_categorical_covariates_are_sampled_at_their_own_values()
    {
        double[] levels = [0.5, 0, 1];
        Study study = Toy.Study(Toy.Problem with
        {
            Covariates = [Covariate.Integer("u", 0, 30), Covariate.Categorical("v", ["mid", "low", "high"])],
        });
        double Truth(int a, double u, double v) => Toy.Truth(a, [u / 30, levels[(int)v]]);

        RunResult result = await study.RunAsync(
            new FunctionOracle(request => new SampleResult(
                Truth(request.Alternative, request.X.Span[0], request.X.Span[1]) + (0.1 * Toy.Noise(request)))),
            90);

        Assert.All(study.GetTrials().SelectMany(trial => trial.X), value => Assert.Equal(Math.Round(value), value));
        double cost = Enumerable.Range(0, 93).Select(i => (U: i / 3, V: i % 3))
            .Average(x => Enumerable.Range(0, 3).Max(a => Truth(a, x.U, x.V)) - Truth(result.Rule.Choose(x.U, x.V), x.U, x.V));
        Assert.InRange(cost, 0, Good);
    }

    [Fact]
    public async Task Samples_go_where_the_population_is()
    {
        Study study = Toy.Study(Toy.Fixed with
        {
            Prior = new Prior { Fit = false, LengthScales = [0.15, 0.15] },
            Population = [.. Enumerable.Range(0, 101).Select(i => new[] { i / 100.0, i / 100.0 })],
        });

        await study.RunAsync(Toy.Oracle, 40);

        // Uniform points would be a third from the diagonal on average.
        Assert.InRange(study.GetTrials().Average(trial => Math.Abs(trial.X[0] - trial.X[1])), 0, 0.05);
    }

    private static async Task<double> MeanCost(double yUnit, double yOffset, double uUnit, double vUnit, double xOffset)
    {
        Problem problem = Toy.Problem with
        {
            Goal = yUnit > 0 ? Goal.Maximize : Goal.Minimize,
            Covariates =
                [Covariate.Continuous("u", xOffset, xOffset + uUnit), Covariate.Continuous("v", xOffset, xOffset + vUnit)],
        };
        var oracle = new FunctionOracle(request => new SampleResult(yOffset + (yUnit * Toy.Sample(
            request with { X = new[] { (request.X.Span[0] - xOffset) / uUnit, (request.X.Span[1] - xOffset) / vUnit } }))));
        double sum = 0;
        for (int seed = 0; seed < 8; seed++)
        {
            DecisionRule rule = (await Toy.Study(problem, seed).RunAsync(oracle, 60)).Rule;
            sum += Toy.OpportunityCost(x => rule.Choose(xOffset + (x[0] * uUnit), xOffset + (x[1] * vUnit)));
        }

        return sum / 8;
    }
}
