namespace Ikg.Plugins.Standard.Tests;

public sealed class FunctionTests
{
    [Fact]
    public void Each_gives_its_formula_and_conforms()
    {
        (ICovariateFunction Function, double Expected)[] cases =
        [
            (new ConstantCost { Value = 3 }, 3),
            (new ConstantVariance { Value = 0 }, 0),
            (new ConstantMean { Value = -2 }, -2),
            (new PerAlternativeCost { Values = [1, 4] }, 4),
            (new PerAlternativeVariance { Values = [1, 0.5] }, 0.5),
            (new PerAlternativeMean { Values = [1, -7, 0] }, -7),
            (new LinearCost { Intercept = 2, Slopes = [4] }, 5),
            (new LinearMean { Intercept = 1, Slopes = [2, -8] }, 0),
        ];

        Assert.All(cases, each =>
        {
            Assert.Equal(each.Expected, each.Function.EvaluateWithGradient([], 1, [0.5, 0.25], new double[2]));
            Conformance.Check(each.Function).ThrowIfFailed();
        });
    }

    [Fact]
    public void Slopes_must_fit_the_covariates()
    {
        IPriorMean mean = new LinearMean { Slopes = [1, 2, 3] };

        Assert.Contains("slopes for each covariate", Assert.Throws<IkgInputException>(() => mean.GetParameters(2)).Message);
    }

    [Fact]
    public void A_study_refuses_too_few_values_for_its_alternatives()
    {
        var problem = new Problem
        {
            Alternatives = ["a", "b", "c"],
            Covariates = [Covariate.Continuous("x", 0, 1)],
            Cost = new PerAlternativeCost { Values = [1, 2] },
        };

        Assert.Matches("'per-alternative'.*'c'", Assert.Throws<IkgInputException>(() => new Study(problem)).Message);
    }
}
