using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

public sealed class KernelCheckTests
{
    private const string Radial = Correlation + " => ";
    private const string General = Covariance + " => ";
    private const string Triangle =
        Covariance + "{ double s = 0; for (int j = 0; j < x.Length; j++) s += Math.Abs(x[j] - y[j]) * W[j];"
        + "return Math.Max(0, 1 - s); }";

    [Theory]
    [InlineData("IKG201", "gives 2 at", Radial + "2 * Math.Exp(-r);")]
    [InlineData("IKG201", "gives NaN at", Radial + "Math.Sin(r) / r;")]
    [InlineData("IKG201", "gives 0.5 at",
        "[Hyperparameter(0, 1)] public double A { get; init; } = 0.5;" + Radial + "A / (1 + r);")]
    [InlineData("IKG202", "in a line", Radial + "Math.Exp(-r * r * r);")]
    [InlineData("IKG202", "in a line", Radial + "r < 1 ? 1 : 0;")]
    [InlineData("IKG202", "in a line", Radial + "Math.Exp(r * r / 2);")]
    [InlineData("IKG202", "dimension 1", General + "Math.Abs(x[0] - y[0]);")]
    [InlineData("IKG202", "dimension 1", General + "Math.Exp(-Math.Pow(Math.Abs(x[0] - y[0]), 3));")]
    [InlineData("IKG202", "dimension 2", "public double[] W { get; init; } = [1, -1];" + Triangle)]
    [InlineData("IKG202", "dimension 1", General + "Math.Abs(x[0] - y[0]) < 0.5 ? 1 : -0.9;")]
    [InlineData("IKG203", "swapped", General + "Math.Exp(-(x[0] - y[0]));")]
    [InlineData("IKG203", "dimension 2", General + "x[0] * y[0] + x[1] * y[0];")]
    [InlineData("IKG204", "is not positive", Radial + "Math.Cos(r) * Math.Exp(-r);")]
    [InlineData("IKG204", "is not positive", Radial + "Math.Max(0, 1 - r);")]
    [InlineData("IKG204", "increases", Radial + "(2 + Math.Cos(5 * r)) / 3 * Math.Exp(-r / 9);")]
    [InlineData("IKG204", "tends to 0.5", Radial + "(1 + Math.Exp(-r)) / 2;")]
    public void What_is_plainly_wrong_is_reported(string id, string evidence, string members)
    {
        var run = GeneratorRun.Of(Of(members));

        Diagnostic found = Assert.Single(run.Diagnostics);
        Assert.Equal(id, found.Id);
        Assert.Contains(evidence, found.GetMessage(System.Globalization.CultureInfo.InvariantCulture));
        Assert.Contains(GeneratorRun.TextAt(found), (string[])["Correlation", "Covariance"]);
    }

    [Theory]
    [InlineData(Radial + "Math.Pow(1 + r * r, -0.05);")]
    [InlineData(Radial + "r > 40 ? 0 : Math.Exp(-r);")]
    [InlineData(Radial + "1 / Math.Cosh(r);")]
    [InlineData(Radial + "F(r); [Derivative(\"r\", nameof(F))] static double F(double r) => Math.Exp(-r);")]
    [InlineData("public required double A { get; init; }" + Radial + "A * Math.Exp(-r);")]
    [InlineData("readonly double _a = 5; public Plugin() => _a = 1;" + Radial + "_a * Math.Exp(-r);")]
    [InlineData(Correlation + "{ double s = 0; for (int k = 0; k < 100_000_000; k++) s += 1e-8; return s * Math.Exp(-r); }")]
    [InlineData(General + "Math.Min(x[0], y[0]) - x[0] * y[0];")]
    [InlineData(General + "Math.Min(Math.Log(x[0]), Math.Log(y[0]));")]
    [InlineData(General + "1 - Math.Abs(x[0] - y[0]) / 0.01;")]
    [InlineData(General + "1 + x[2] * y[2];")]
    [InlineData(General + "x[0] == y[0] ? 1 : 0.3;")]
    [InlineData(General + "(Math.Abs(x[0] - y[0]) < 0.5 ? 1 : 0.5) * Math.Exp(-Math.Pow(x[1] - y[1], 2));")]
    [InlineData(General + "Math.Pow(-0.5, Math.Abs(x[0] - y[0]));")]
    [InlineData(General + "x.Length == 5 ? x[4] * y[4] : -1;")]
    [InlineData("public double[] W { get; init; } = [1];" + Triangle)]
    [InlineData("public double[] W { get; init; } = [];" + Triangle)]
    public void A_kernel_that_may_be_sound_draws_nothing(string members) =>
        Assert.Empty(GeneratorRun.Of(Of(members)).Diagnostics);
}
