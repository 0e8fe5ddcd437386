using Ikg.Plugins.Standard;

namespace Ikg.Plugins.Problems;

/// <summary>The paper's three problems, with its fixed prior. They differ only in density and cost.</summary>
internal static class PaperProblems
{
    private const int MostCovariates = 100;

    public static BuiltInProblem P1(int dimension) => Create(dimension, null, new ConstantCost());

    public static BuiltInProblem P2(int dimension) =>
        Create(dimension, new TruncatedNormalDensity { Mean = 0, StandardDeviation = 4 }, new ConstantCost());

    public static BuiltInProblem P3(int dimension) => Create(dimension, null, new P3Cost());

    private static BuiltInProblem Create(int dimension, IDensity? density, ICost cost)
    {
        if (dimension is < 1 or > MostCovariates)
        {
            throw new IkgInputException(
                FormattableString.Invariant($"The dimension must be from 1 to {MostCovariates}, but is {dimension}."));
        }

        var problem = new Problem
        {
            Alternatives = ["a0", "a1", "a2", "a3", "a4"],
            Covariates = [.. Enumerable.Range(1, dimension).Select(j => Covariate.Continuous($"x{j}", 0, 10, density))],
            Prior = new Prior
            {
                Kernel = new SquaredExponential(),
                Fit = false,
                Variance = 1,
                LengthScales = Repeated(Math.Sqrt(dimension / 2.0)),
            },
            Noise = new ConstantVariance { Value = Griewank.Noise },
            Cost = cost,
        };
        return new BuiltInProblem(problem, new GriewankOracle(), [.. Enumerable.Range(0, 5).Select(i => Repeated(1 + (2 * i)))]);

        double[] Repeated(double value) => [.. Enumerable.Repeat(value, dimension)];
    }
}
