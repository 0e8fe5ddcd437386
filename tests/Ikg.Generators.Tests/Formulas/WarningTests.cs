using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

/// <summary>Code that compiles but deserves a word, and code that looks as if it did.</summary>
public sealed class WarningTests
{
    private const string Fitted = "[Hyperparameter(0.1, 99)] public double ";

    private const string Library = $$"""
        public abstract class Halving
        {
            {{Fitted}}Rate { get; init { field = value; Half = value / 2; } } = 1;
            protected double Half { get; private init; } = 0.5;
        }
        public abstract class Keeping(double rate) { public double Rate { get; } = rate; }
        public abstract class Offering(double rate) { public double Rate { get; init; } = rate; }
        """;

    [Theory]
    [InlineData("IKG115", "options", "(Options options)", "options.Width", "public class Options { public double Width = 1; }")]
    [InlineData("IKG115", "_width", "(Options options)", "_width",
        "readonly double _width = options.Width; public class Options { public double Width = 1; }")]
    [InlineData("IKG115", "Width", "", "Width",
        "public double Width { get; private set; } = 1; public void Set(double w) => Width = w;")]
    [InlineData("IKG116", "Unused", "", "1", Fitted + "Unused { get; init; } = 1;")]
    [InlineData("IKG117", "_inner.Rate", "", "_inner.Rate",
        "readonly Inner _inner = new(); class Inner { " + Fitted + "Rate { get; init; } = 2; }")]
    public void What_would_be_lost_or_never_fitted_draws_a_warning(
        string id, string spot, string parameters, string rate, string members)
    {
        var run = GeneratorRun.Of(Kernel(parameters.Replace("Options", "K.Options"), rate, members));

        Diagnostic warning = Assert.Single(run.Diagnostics);
        Assert.Equal((id, spot, DiagnosticSeverity.Warning), (warning.Id, GeneratorRun.TextAt(warning), warning.Severity));
        Assert.NotNull(run.Assembly);
    }

    [Theory]
    [InlineData("(double period = 24)", "Decay / period", Fitted + "Decay { get; init; } = 4 * period;")]
    [InlineData("(double period = 24)", "Decay / period", Fitted + "Decay { get; init; } = period;")]
    [InlineData("(IDisposable log)", "Rate", "public double Rate { get; init; } = 1; public void Close() => log.Dispose();")]
    [InlineData("", "Old", """[Obsolete("No more.", DiagnosticId = "MINE1")] public double Old { get; init; } = 1;""")]
    [InlineData("(double rate = 1) : Keeping(rate)", "Rate", "")]
    [InlineData("(double rate = 1) : Offering(rate)", "Rate", "")]
    public void Sound_code_draws_nothing(string parameters, string rate, string members)
    {
        string source = "#pragma warning disable MINE1, CS9124\n" + Kernel(parameters, rate, members);
        var run = GeneratorRun.Of(WithLibrary(source, out _));

        Assert.Empty(run.Diagnostics);
        Assert.NotEmpty(TestCompilation.Emit(run.Output));
    }

    [Fact]
    public void A_copy_in_a_base_class_of_another_assembly_fails_the_conformance_check()
    {
        var run = GeneratorRun.Of(WithLibrary(Kernel(" : Halving", "Half", ""), out byte[] library));
        var context = new System.Runtime.Loader.AssemblyLoadContext(null);
        context.LoadFromStream(new MemoryStream(library));
        Type type = context.LoadFromStream(new MemoryStream(TestCompilation.Emit(run.Output))).GetType("K")!;

        ConformanceReport report = Conformance.Check((IKernel)Activator.CreateInstance(type)!);

        Assert.Equal(
            ["fitted values"], report.Results.Where(result => result.Failure is not null).Select(result => result.Check));
    }

    [Fact]
    public void A_build_without_optimisation_draws_a_warning_from_the_check()
    {
        Compilation input = TestCompilation.Create(Kernel("", "1", ""));
        var run = GeneratorRun.Of(input.WithOptions(input.Options.WithOptimizationLevel(OptimizationLevel.Debug)));

        ConformanceReport report = Conformance.Check(run.New<IKernel>("K"), new() { Ranges = [new(0, 1, false)] });

        Assert.True(report.Passed);
        Assert.Contains("-c Release", Assert.Single(report.Results, result => result.Warning is not null).Warning);
    }

    [Fact]
    public void A_suppressed_check_of_values_leaves_working_code()
    {
        var run = GeneratorRun.Of("#pragma warning disable IKG202\n" + Of(Covariance + " => Math.Abs(x[0] - y[0]);"));
        double[] value = [0];

        var kernel = (IKernel)Activator.CreateInstance(TestCompilation.Load(run.Output).GetType("Plugin")!)!;
        kernel.Evaluate([], new PointBlock([1.0]), new PointBlock([4.0]), value, 1);

        Assert.True(Assert.Single(run.Diagnostics).IsSuppressed);
        Assert.Equal(3, value[0]);
    }

    [Fact]
    public void An_error_that_leaves_no_code_cannot_be_suppressed()
    {
        var run = GeneratorRun.Of("#pragma warning disable IKG105\n" + Kernel("", "Rate", "static double Rate = 1;"));

        Assert.Contains(run.Diagnostics, found => found is { Id: "IKG105", IsSuppressed: false });
    }

    private static string Kernel(string head, string rate, string members) =>
        $"[Kernel(\"k\")] public sealed partial class K{head} {{ {members} {Correlation} => Math.Exp(-{rate} * r); }}";

    private static CSharpCompilation WithLibrary(string source, out byte[] library)
    {
        library = TestCompilation.Emit(TestCompilation.Create(Library).WithAssemblyName("Library"));
        return TestCompilation.Create(source).AddReferences(MetadataReference.CreateFromImage(library));
    }
}
