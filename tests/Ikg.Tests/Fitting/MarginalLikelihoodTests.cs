using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Plugins.Standard;
using Ikg.Priors;
using MathNet.Numerics.LinearAlgebra;

namespace Ikg.Tests.Fitting;

public sealed class MarginalLikelihoodTests
{
    private static readonly Dictionary<string, Problem> Problems = new()
    {
        ["unknown noise"] = Toy.Problem,
        ["plugins' hyperparameters"] = Toy.Problem with
        {
            Prior = new Prior { Kernel = new GrowingKernel(), Mean = new RampMean { Slope = 1 } },
            Noise = new RampVariance(),
        },
        ["levels under a sum of products"] = Toy.Problem with
        {
            Covariates = [Covariate.Continuous("u", 0, 1), Covariate.Categorical("v", ["p", "q", "r"])],
            Prior = new Prior { Kernel = Kernels.Sum(new Matern32(), Kernels.Product(new Matern52(), new GrowingKernel())) },
        },
    };

    [Theory]
    [InlineData(1)]
    [InlineData(32)]
    [InlineData(77)]
    public void The_value_matches_a_plain_process(int count)
    {
        var form = new ModelForm(Toy.Fixed);
        Hyperparameters parameters = form.StatedParameters();
        (parameters.Offset, parameters.Variance) = (0.3, 1.7);
        PooledResults results = Results(form, count);
        var plain = new PlainProcess(
            PlainProcess.Matern52(1.7, 0.4, 0.8),
            [.. results.Rows.Select((row, i) =>
                (PointOf(results, i), row.Mean - 0.3, row.VarianceOfMean ?? (0.01 / row.Count)))]);

        double value = new MarginalLikelihood(form, 0).Evaluate(parameters, results, new double[form.ParameterCount]);

        Near.Equal(plain.NegativeLogLikelihood, value, 1e-10);
    }

    [Theory]
    [InlineData("unknown noise")]
    [InlineData("plugins' hyperparameters")]
    [InlineData("levels under a sum of products")]
    public void The_gradient_matches_differences(string problem)
    {
        var form = new ModelForm(Problems[problem]);
        var random = new Random(3);
        double[] at = [.. form.StatedParameters().Values.Select(value => value + (0.2 * random.NextDouble()))];
        PooledResults results = Results(form, 70);
        var likelihood = new MarginalLikelihood(form, 0);
        var evidence = new SurfaceEvidence(2);
        evidence.Add([0.2, 1], 0.4, 3);
        double Loss(double[] values, double[] gradient) =>
            likelihood.Evaluate(new Hyperparameters(form, values), results, gradient)
            + evidence.Loss(form.Noise, 0, new Hyperparameters(form, values), 1e-3, gradient);
        double[] gradient = new double[at.Length];

        Loss(at, gradient);

        Near.Equal(Near.Differences(values => Loss(values, new double[at.Length]), at), gradient, 1e-7);
    }

    [Fact]
    public void The_pooling_penalty_is_that_of_its_normal_distribution()
    {
        var member = new FreeParameter(0, 1, 0, 2);
        var group =
            new ParameterGroup([member, member, member], PerMember: 0.6, Individual: 0.25, PerAlternative: 0.4, Overall: 0.9);
        Matrix<double> covariance = Matrix<double>.Build.Dense(12, 12, (i, j) =>
            0.81 + (i % 3 == j % 3 ? 0.36 : 0) + (i / 3 == j / 3 ? 0.16 : 0) + (i == j ? 0.0625 : 0));
        Vector<double> free = Vector<double>.Build.Random(12, seed: 1);
        double[] gradient = new double[12];

        double penalty = group.Penalty(free.ToArray(), 3, 4, gradient);

        Near.Equal(0.5 * free * covariance.Solve(free), penalty, 1e-12);
        Near.Equal(covariance.Solve(free).ToArray(), gradient, 1e-12);
    }

    [Theory]
    [InlineData(2, 0.1, 100)]
    [InlineData(0, -1, 3)]
    [InlineData(5, 0, double.PositiveInfinity)]
    [InlineData(-5, double.NegativeInfinity, 1)]
    [InlineData(7, double.NegativeInfinity, double.PositiveInfinity)]
    public void A_free_parameter_starts_at_its_guess_and_keeps_its_bounds(double guess, double min, double max)
    {
        var parameter = new FreeParameter(0, guess, min, max, unit: 3);
        (double value, double slope) = parameter.FromFree(0.7);

        Near.Equal(guess, parameter.FromFree(0).Value, 1e-12, scale: 1);
        Near.Equal(0.7, parameter.ToFree(value), 1e-12);
        Near.Equal(Near.Differences(z => parameter.FromFree(z[0]).Value, [0.7])[0], slope, 1e-7);
        Assert.All([-1e9, 1e9], free => Assert.InRange(parameter.FromFree(free).Value, min, max));
    }

    [Fact]
    public void The_minimiser_solves_Rosenbrocks_valley_past_points_with_no_value()
    {
        double[] x = [-1.2, 1];
        QuasiNewton.Minimize(
            (at, gradient) =>
            {
                double bend = at[1] - (at[0] * at[0]);
                (gradient[0], gradient[1]) = ((-400 * at[0] * bend) - (2 * (1 - at[0])), 200 * bend);
                return at[1] > 1.05 ? double.NaN : (100 * bend * bend) + Math.Pow(1 - at[0], 2);
            },
            x,
            evaluations: 2000,
            tolerance: 1e-14);

        Near.Equal([1, 1], x, 1e-5);
    }

    private static double[] PointOf(PooledResults results, int row) =>
        [results.Locations.Block[row, 0], results.Locations.Block[row, 1]];

    private static PooledResults Results(ModelForm form, int count)
    {
        var random = new Random(count);
        var results = new PooledResults(2);
        double[] x = new double[2];
        for (int i = 0; i < count; i++)
        {
            form.Space.DrawUniform(random, x);
            results.Add(
                x, new Replicates(1 + (i % 3), Toy.Truth(0, x) + (0.2 * random.NextDouble()), 0.01, i % 4 == 3 ? 0.05 : null));
        }

        return results;
    }
}
