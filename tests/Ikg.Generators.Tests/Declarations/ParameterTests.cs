using System.Text.Json.Nodes;
using Ikg.Generators.Tests.Harness;

namespace Ikg.Generators.Tests.Declarations;

public sealed class ParameterTests
{
    private static readonly Lazy<GeneratorRun> Run = new(() => GeneratorRun.Of("""
        class Base { [Hyperparameter(0.5, 2)] public double Inherited { get; init; } = 1; }

        [Kernel("radial")] partial class Radial : Base
        {
            [Hyperparameter(0.1, 10)] public double[] Rates { get; set; } = [2, 3];
            [Hyperparameter(1, 5)] double Hidden { get; } = 4;
            double Correlation(double r) => Math.Exp(-r * Inherited * Rates[0] * Rates[1] * Hidden);
        }

        [PriorMean("each")] partial class Each
        {
            public double[] Slopes { get; init; } = [1, 2];
            double Evaluate(int a, ReadOnlySpan<double> x) => Dot(Slopes, x);
            static double Dot(double[] w, ReadOnlySpan<double> v)
            {
                double sum = 0;
                for (int j = 0; j < v.Length; j++) sum += w[j] * v[j];
                return sum;
            }
        }

        [PriorMean("leading")] partial class Leading
        {
            public double[] Slopes { get; init; } = [1, 2];
            double Evaluate(int a, ReadOnlySpan<double> x)
            {
                double sum = 0;
                for (int j = 0; j < x.Length; j++) if (j < Slopes.Length) sum += Slopes[j] * x[j];
                return sum;
            }
        }

        [PriorMean("third")] partial class Third { double Evaluate(int a, ReadOnlySpan<double> x) => x[2]; }
        """));

    [Fact]
    public void Length_scales_come_first_then_hyperparameters_as_declared() => Assert.Equal(
        [
            FormulaParameter.LengthScale(0), FormulaParameter.LengthScale(1), new("inherited", 1, 0.5, 2),
            new("rates[0]", 2, 0.1, 10), new("rates[1]", 3, 0.1, 10), new("hidden", 4, 1, 5),
        ],
        Run.Value.New<IKernel>("Radial").GetParameters(2));

    [Theory]
    [InlineData(11)]
    [InlineData(double.NaN)]
    public void Bounds_hold_for_values_set_in_code(double value)
    {
        IKernel kernel = Run.Value.New<IKernel>("Radial");
        kernel.GetType().GetProperty("Rates")!.SetValue(kernel, new[] { 2, value });

        Assert.Matches(
            "'radial' has rates.1. = .* 0.1 to 10", Assert.Throws<IkgInputException>(() => kernel.GetParameters(1)).Message);
    }

    [Fact]
    public void Bounds_hold_for_values_from_a_spec()
    {
        var reference = new PluginReference("radial", new JsonObject { ["rates"] = new JsonArray(2, 11) });

        IkgInputException error = Assert.Throws<IkgInputException>(() => Run.Value.Catalog().Create<IKernel>(reference));

        Assert.Equal("The setting 'rates[1]' of the kernel 'radial' is 11; expected: number from 0.1 to 10.", error.Message);
    }

    [Theory]
    [InlineData("Each", 1, "one value of slopes for each covariate: it has 2, the problem 1")]
    [InlineData("Each", 3, "one value of slopes for each covariate: it has 2, the problem 3")]
    [InlineData("Third", 2, "'third' reads past the end of x")]
    public void A_dimension_that_does_not_fit_is_refused(string type, int dimension, string message) => Assert.Contains(
        message, Assert.Throws<IkgInputException>(() => Run.Value.New<IFormula>(type).GetParameters(dimension)).Message);

    [Theory]
    [InlineData("Each", 2)]
    [InlineData("Leading", 1)]
    [InlineData("Leading", 5)]
    [InlineData("Third", 4)]
    public void A_dimension_that_fits_is_accepted(string type, int dimension) =>
        Assert.Empty(Run.Value.New<IFormula>(type).GetParameters(dimension));
}
