using Ikg.Priors;
using Ikg.Problems;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Priors;

public sealed class AttributeTests
{
    [Theory]
    [InlineData("0 10 30 40", new[] { -1, -0.5, 0.5, 1 })]
    [InlineData("1 10 100 1e4", new[] { -1, -0.5, 0, 1 })]
    [InlineData("-2 0.5 3", new[] { -1.0, 0, 1 })]
    public void Names_that_are_all_numbers_are_an_attribute_on_the_scale_that_spreads_them(string names, double[] expected) =>
        Near.Equal(
            expected, AttributeSpace.Of(Toy.Problem with { Alternatives = names.Split(' ') })!.Points.Column(0).ToArray(), 1e-12);

    [Theory]
    [InlineData("1 2 three")]
    [InlineData("1 2 NaN")]
    [InlineData("1 1.0")]
    public void Other_names_are_not(string names) =>
        Assert.Null(AttributeSpace.Of(Toy.Problem with { Alternatives = names.Split(' ') }));

    [Fact]
    public void Only_alternatives_with_the_same_attributes_are_near_each_other()
    {
        Problem problem = ProblemCheck.Validate(Toy.Problem with
        {
            Alternatives = ["none", "surgery", "low", "high", "mixed"],
            Attributes =
                Of(("LOW ", "mg", 10), ("high", "MG", 20), ("mixed", "mg", 10), ("mixed", "days", 1), ("surgery", "days", 2)),
        });

        double[] correlations = AttributeSpace.Of(problem)!.Correlations(new Plugins.Standard.Matern52(), [2, 2]);

        double near = PlainProcess.Matern52(1, 2)([-1], [1]);
        Near.Equal([1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, near, 0, 0, 0, near, 1, 0, 0, 0, 0, 0, 1], correlations, 1e-12);
    }

    [Fact]
    public void An_alternative_with_no_result_is_predicted_from_its_neighbours()
    {
        static double Truth(double dose, double u) => -Math.Pow((dose / 8) - u, 2);
        string[] names = [.. Enumerable.Range(0, 9).Select(dose => $"dose {dose}")];
        Study study = Toy.Study(
            Toy.Problem with { Alternatives = names, Attributes = Of([.. names.Select((name, a) => (name, "mg", (double)a))]) });
        var random = new Random(1);
        study.Tell([.. Enumerable.Range(0, 100).Select(i => (Dose: 2 * (i % 5), U: random.NextDouble())).Select(each =>
            Observation.At(
                each.Dose, [each.U, random.NextDouble()], new(Truth(each.Dose, each.U) + Normal.Sample(random, 0, 0.005))))]);

        Assert.All([1, 3, 5, 7], dose => Assert.Equal(dose, study.GetRule().Choose(dose / 8.0, 0.5)));
    }

    [Theory]
    [InlineData("aa", "mg", 1, "Unknown alternative 'aa'. Did you mean 'a'?")]
    [InlineData("a", "mg", double.NaN, "Attribute 'mg' of 'a' must be a number")]
    [InlineData("a", " ", 1, "One of the attributes of 'a' has no name")]
    public void A_bad_attribute_is_refused_by_name(string alternative, string name, double value, string message)
    {
        Problem problem = Toy.Problem with { Attributes = Of((alternative, name, value)) };
        Assert.Contains(message, Assert.Throws<IkgInputException>(() => new Study(problem)).Message);
    }

    private static Dictionary<string, IReadOnlyDictionary<string, double>> Of(
        params (string Of, string Name, double Value)[] entries) =>
        entries.GroupBy(entry => entry.Of).ToDictionary(
            group => group.Key,
            IReadOnlyDictionary<string, double> (group) => group.ToDictionary(entry => entry.Name, entry => entry.Value));
}
