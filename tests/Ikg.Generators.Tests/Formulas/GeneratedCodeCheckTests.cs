using Ikg.Checks;
using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

/// <summary>A fault of the generator is made by editing what it wrote.</summary>
public sealed class GeneratedCodeCheckTests
{
    private const string Rate = "[Hyperparameter(0.1, 9)] public double Rate { get; init; } = 1;\n";

    private static readonly Sample Points = Sample.Draw(3, 20, new Random(1));

    private static readonly Lazy<System.Reflection.Assembly> Faulty = new(() =>
    {
        var run = GeneratorRun.OfVectors(
            Of(Rate + Covariance + " => Math.Exp(-Rate * Math.Pow(x[0] - y[0], 2)) + (x[1] == y[1] ? 0.125 : 0);", "Nugget"),
            Of(Rate + Correlation + " => 0.125 + 0.875 * Math.Exp(-Rate * r * r);", "Radial"),
            Of(Rate + Evaluate + " => Rate * x[0] * x[0] + (alternative == 2 ? 0.125 : 0);", "Mean"),
            Of(Evaluate + " => Math.Abs(x[0]) + 0.125 - 0.125;", "Noise").Replace("PriorMean", "Variance"),
            Of(Evaluate + " => (long)(1e18 * x[0]) * 2;", "Huge"),
            Of(Evaluate + " => x[3];", "Throws"),
            Of(Covariance + " => Math.Cos(1e11 * (x[0] - y[0]) / 7);", "Wild"));
        return TestCompilation.Load(run.Input.AddSyntaxTrees(run.Result.GeneratedSources.Select(source => TestCompilation.Parse(
            source.SourceText.ToString().Replace("0.125", source.HintName.Contains("Noise") ? "0.125" : "0.126")
                .Replace("- T.Create(0.125)", "- T.Create(0.12500000000000003)"),
            source.HintName))));
    });

    [Theory]
    [MemberData(nameof(ExampleTests.Names), MemberType = typeof(ExampleTests))]
    public void Sound_code_passes(string name)
    {
        var subject = new Subject(Examples.Named(name), 3);
        double[] parameters = subject.DrawParameters(new Random(2));
        Assert.Null(subject.Plugin is IKernel kernel
            ? GeneratedCodeCheck.Run(kernel, parameters, Points.Block)?.Message
            : GeneratedCodeCheck.Run((ICovariateFunction)subject.Plugin, parameters, 3, Points.Block)?.Message);
    }

    [Theory]
    [InlineData("Nugget")]
    [InlineData("Radial")]
    [InlineData("Mean")]
    public void A_difference_is_blamed_on_Ikg_and_the_stand_in_has_the_true_values_and_gradients(string name)
    {
        var subject = new Subject(Faulty.Value.GetType(name)!, 3, alternative: 2);
        double[] parameters = subject.DrawParameters(new Random(3));
        (string message, IFormula standIn) = subject.Plugin is IKernel kernel
            ? ((string, IFormula))GeneratedCodeCheck.Run(kernel, parameters, Points.Block)!.Value
            : GeneratedCodeCheck.Run((IPriorMean)subject.Plugin, parameters, 3, Points.Block)!.Value;

        Assert.Contains($"generated for '{name.ToLowerInvariant()}' gives", message);
        Assert.Contains("a fault of Ikg, not of the plugin", message);
        Assert.Equal(subject.Plugin.Describe().Name, standIn.Describe().Name);
        var agreement = new Agreement();
        agreement.Check(new Subject(subject.Plugin.GetType(), 3, alternative: 2) { Plugin = standIn }, 256, 9, new Random(4));
        Assert.Equal(0, agreement.Unjudged);
    }

    [Fact]
    public void A_variance_just_below_zero_is_a_difference()
    {
        var (_, standIn) = GeneratedCodeCheck.Run(New<IVariance>("Noise"), [], 1, new PointBlock([1, 0], 2, 1, 2))!.Value;
        Assert.Equal(0, standIn.EvaluateWithGradient([], 0, [0], new double[1]));
    }

    [Fact]
    public void Throwing_where_the_scalar_method_does_not_is_a_difference()
    {
        var (message, standIn) = GeneratedCodeCheck.Run(New<IPriorMean>("Huge"), [], 1, Points.Block)!.Value;
        Assert.Contains("only up to 2^53", message);
        Assert.Equal(2e18, standIn.EvaluateWithGradient([], 0, [1, 0, 0], new double[3]));
    }

    [Fact]
    public void What_the_scalar_method_throws_or_magnifies_is_not_blamed_on_Ikg()
    {
        Assert.Null(GeneratedCodeCheck.Run(New<IPriorMean>("Throws"), [], 1, Points.Block));
        Assert.Null(GeneratedCodeCheck.Run(New<IKernel>("Wild"), [], Points.Block));
    }

    [Fact]
    public void A_plugin_of_an_earlier_release_gets_its_parameters_through_its_settings()
    {
        var kernel =
            (IKernel)Activator.CreateInstance(Pipeline.ReleasedPluginTests.Load("Staged").GetType("Released.Additive")!)!;
        double[] value = [0];
        new KernelStandIn(kernel, [1]).Evaluate([3], new([0.1]), new([0.3]), value, 1);
        Assert.Equal(2 * Math.Cos(0.6), value[0], 1e-15);
    }

    private static T New<T>(string name) => (T)Activator.CreateInstance(Faulty.Value.GetType(name)!)!;
}
