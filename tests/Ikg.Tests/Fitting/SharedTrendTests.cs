using Ikg.Fitting;
using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Tests.Fitting;

public sealed class SharedTrendTests
{
    [Fact]
    public void A_quadratic_that_the_alternatives_share_is_recovered_whatever_their_levels()
    {
        // In u = 2 x − 1 this is 3 u0 − 2 u1 + 5 u0 u1 + 4 u1², and the terms are u0, u1, u0², u0 u1, u1².
        double[] trend = Fit((a, u0, u1) => (100 * a) + (3 * u0) - (2 * u1) + (5 * u0 * u1) + (4 * u1 * u1));

        Assert.All(trend.Zip([3.0, -2, 0, 5, 4]), pair => Assert.Equal(pair.Second, pair.First, tolerance: 0.01));
    }

    [Fact]
    public void A_slope_that_only_one_alternative_has_is_no_shared_trend() =>
        Assert.Equal(new double[5], Fit((a, u0, _) => a == 0 ? 10 * u0 : 0));

    [Fact]
    public void The_gradient_of_a_surface_matches_differences_of_its_values()
    {
        var random = new Random(1);
        Covariate[] covariates =
        [
            Covariate.Continuous("p", -3, 5), Covariate.Categorical("q", ["r", "s"]), Covariate.Continuous("fixed", 2, 2),
            Covariate.Integer("t", 10, 90),
        ];
        var basis = new QuadraticBasis(covariates, crossTerms: true);
        double[] coefficients = [.. basis.Coefficients.Select(_ => random.NextDouble() - 0.5)], gradient = new double[4];
        double Value(double p, double t)
        {
            double[] value = [0];
            basis.AddValues(coefficients, new PointBlock([p, 1, 2, t]), value);
            return value[0];
        }

        basis.Gradient(coefficients, [0.7, 1, 2, 33], 1, gradient);

        // Central differences are exact for a quadratic.
        Near.Equal([(Value(1.7, 33) - Value(-0.3, 33)) / 2, 0, 0, (Value(0.7, 34) - Value(0.7, 32)) / 2], gradient, 1e-12);
    }

    private static double[] Fit(Func<int, double, double, double> truth)
    {
        Study study = Toy.Study(Toy.Problem);
        study.Tell(Toy.RandomData(300, new Random(1), (a, x) => new SampleResult(truth(a, (2 * x[0]) - 1, (2 * x[1]) - 1))));
        return SharedTrend.Fit(study.Form, study.Form.StatedParameters(), PooledResults.Of(study.Form, study.GetTrials()));
    }
}
