using Ikg.Numerics;
using Ikg.Plugins.Standard;
using Ikg.Problems;
using MathNet.Numerics.Statistics;

namespace Ikg.Tests.Problems;

public sealed class ProblemTests
{
    private static readonly Dictionary<string, Func<Problem>> Faults = new()
    {
        ["alternatives must be at least 2, but is 1"] = () => Toy.Problem with { Alternatives = ["a"] },
        ["alternatives must be at most 500"] = () =>
            Toy.Problem with { Alternatives = [.. Enumerable.Range(0, 501).Select(a => $"{a}")] },
        ["Two of the alternatives are named 'A'"] = () => Toy.Problem with { Alternatives = ["a", "A"] },
        ["covariates must be at least 1"] = () => Toy.Problem with { Covariates = [] },
        ["Two of the covariates are named 'u'"] = () =>
            Toy.Problem with { Covariates = [Toy.Problem.Covariates[0], Toy.Problem.Covariates[0]] },
        ["min 2 is above max 1"] = () => Toy.Problem with { Covariates = [Covariate.Continuous("u", 2, 1)] },
        ["needs a finite min and max"] = () => Toy.Problem with { Covariates = [Covariate.Continuous("u", double.NaN, 1)] },
        ["levels of covariate 'u' are named 'p'"] = () =>
            Toy.Problem with { Covariates = [Covariate.Categorical("u", ["p", "p"])] },
        ["needs 2 length scales"] = () => Toy.Problem with { Prior = new Prior { LengthScales = [1] } },
        ["length scale of 'v' must be positive"] = () => Toy.Problem with { Prior = new Prior { LengthScales = [1, 0] } },
        ["prior variance must be positive"] = () => Toy.Problem with { Prior = new Prior { Variance = double.NaN } },
        ["Population row 2: A point needs 2"] = () => Toy.Problem with { Population = [[0, 0], [1]] },
    };

    public static TheoryData<string> Causes => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void A_bad_problem_is_refused_with_its_cause(string cause) =>
        Assert.Contains(cause, Assert.Throws<IkgInputException>(() => new Study(Faults[cause]())).Message);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Nodes_follow_each_density_independently(bool even)
    {
        PointList points = Nodes(
            Toy.Problem with
            {
                Covariates = [Covariate.Continuous("u", 0, 3, new TriangularDensity { Mode = 3 }), Covariate.Integer("v", 1, 4)],
            },
            even);
        double[] u = [.. points.Column(0)], v = [.. points.Column(1)];

        Assert.Equal(2, u.Mean(), 0.02);
        Assert.All([1, 2, 3, 4], value => Assert.Equal(0.25, v.Count(drawn => drawn == value) / 20_000.0, 0.012));
        Assert.Equal(0, Correlation.Pearson(u, v), 0.03);
    }

    [Theory]
    [InlineData(false, 50)]
    [InlineData(true, 50)]
    [InlineData(true, 30_000)]
    public void Nodes_from_a_population_are_its_rows(bool even, int rows)
    {
        double[][] population = [.. Enumerable.Range(0, rows).Select(i => new[] { (double)i / rows, 1 - ((double)i / rows) })];
        PointList points = Nodes(Toy.Problem with { Population = population }, even);
        double[] u = [.. points.Column(0)], v = [.. points.Column(1)];

        Assert.Equal(u.Select(value => 1 - value), v);
        Assert.Equal(Math.Min(rows, 20_000), u.Distinct().Count());
    }

    private static PointList Nodes(Problem problem, bool even)
    {
        var points = new PointList(2);
        var space = new CovariateSpace(problem);
        Action<SeededRandom, int, PointList> fill = even ? space.Cover : space.Draw;
        fill(new SeededRandom(1), 20_000, points);
        return points;
    }
}
