using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ikg.Tests.Rules;

public sealed class CalibrationTests
{
    private const int Points = 100;

    /// <summary>Under the true prior these hold in expectation whatever the policy, so only sampling error is allowed.</summary>
    [Fact]
    public async Task On_functions_drawn_from_the_prior_the_stated_chances_and_cost_come_true()
    {
        Func<double[], double[], double> kernel = PlainProcess.Matern52(1, 20);
        Matrix<double> root =
            Matrix<double>.Build.Dense(Points, Points, (i, j) => kernel([i], [j]) + (i == j ? 1e-9 : 0)).Cholesky().Factor;
        Problem problem = Toy.Fixed with
        {
            Covariates = [Covariate.Integer("x", 0, Points - 1)],
            Prior = new Prior { Fit = false, LengthScales = [20] },
        };
        List<double> doubtful = [], confident = [], costs = [], estimates = [];
        for (int seed = 0; seed < 150; seed++)
        {
            Matrix<double> truth = root * Matrix<double>.Build.Random(Points, 3, new Normal(0, 1, new Random(seed)));
            Study study = Toy.Study(problem, seed);
            var oracle = new FunctionOracle(request =>
                new SampleResult(truth[(int)request.X.Span[0], request.Alternative] + (0.1 * Toy.Noise(request))));
            DecisionRule rule = (await study.RunAsync(oracle, 12)).Rule;
            (double Chance, double Shortfall)[] outcomes =
            [
                .. Enumerable.Range(0, Points).Select(x => (Decision: rule.Decide(x), Truth: truth.Row(x))).Select(at =>
                    (at.Decision.Probabilities[at.Decision.Best], at.Truth.Maximum() - at.Truth[at.Decision.Best])),
            ];
            doubtful.Add(outcomes.Where(at => at.Chance < 0.75).Sum(at => (at.Shortfall == 0 ? 1 : 0) - at.Chance));
            confident.Add(outcomes.Where(at => at.Chance >= 0.75).Sum(at => (at.Shortfall == 0 ? 1 : 0) - at.Chance));
            estimates.Add(study.EstimateOpportunityCost());
            costs.Add(outcomes.Average(at => at.Shortfall) - estimates[^1]);
        }

        Assert.All([doubtful, confident, costs], errors => Assert.InRange(errors.Mean() / StandardError(errors), -3, 3));
        Assert.True(StandardError(costs) < 0.1 * estimates.Mean(), "Too few draws to notice a miscalibration.");
    }

    private static double StandardError(List<double> values) => values.StandardDeviation() / Math.Sqrt(values.Count);
}
