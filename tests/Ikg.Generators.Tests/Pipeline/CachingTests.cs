using Ikg.Generators.Driver;
using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Tests.Pipeline;

public sealed class CachingTests
{
    private const string Unrelated = "class Unrelated { int Count => 1; }";
    private const string Helper = "static class Helper { public static double Twice(double v) => 2 * v; }";

    private const string Cost = """
        [Cost("c")] partial class C
        {
            public object? Tag { get; set; }
            double Evaluate(int a, ReadOnlySpan<double> x) => 1 + Helper.Twice(x[0]);
        }
        """;

    private const string Broken = """[Variance("v")] partial class V;""";

    private static readonly Lazy<GeneratorRun> First = new(() =>
        GeneratorRun.Of(Unrelated, Helper, Cost, Broken, Examples.Kernel, Examples.Oracle, Examples.Density));

    [Fact]
    public void Editing_an_unrelated_file_reruns_no_generation_step()
    {
        GeneratorRun second = Edit(Unrelated, "class Unrelated { int Count => 2; string Added => \"\"; }");

        string[] steps = [PluginGenerator.Steps.Plugins, PluginGenerator.Steps.Sources, PluginGenerator.Steps.Registration];
        Assert.All(
            steps, step => Assert.Equal([IncrementalStepRunReason.Cached], Reasons(second.Result.TrackedSteps[step]).Distinct()));
        Assert.Equal([IncrementalStepRunReason.Cached], OutputReasons(second).Distinct());
        Assert.Equal(["IKG003", "IKG014"], second.Diagnostics.Select(diagnostic => diagnostic.Id).Order());
    }

    [Fact]
    public void Editing_a_helper_in_another_file_regenerates_only_the_plugin_that_calls_it()
    {
        GeneratorRun second = Edit(Helper, Helper.Replace("2 * v", "7.25 * v"));

        Assert.Single(OutputReasons(second), reason => reason != IncrementalStepRunReason.Cached);
        Assert.DoesNotContain("7.25", First.Value.GeneratedText);
        Assert.Contains("7.25", second.GeneratedText);
    }

    [Fact]
    public void Moving_a_plugin_down_its_file_regenerates_nothing() =>
        Assert.Equal(
            [IncrementalStepRunReason.Cached], OutputReasons(Edit(Examples.Kernel, "// A note.\n" + Examples.Kernel)).Distinct());

    [Theory]
    [InlineData(Unrelated, "class Unrelated { int Count => 2; double Twice(double v) => v; }", 0)]
    [InlineData(Unrelated, "static class Other { public static double Thrice(this double v) => 3 * v; }", 0)]
    [InlineData("7.25", "8.25", 1)]
    [InlineData("Math.Exp(-r)", "Math.Exp(-2 * r)", 1)]
    public void An_edit_compiles_only_the_plugins_that_it_can_reach(string before, string after, int compiled)
    {
        string source = $$"""
            {{Unrelated}}
            static class Helper { public static double Twice(double v) => 7.25 * v; }
            [Cost("c")] partial class C { double Evaluate(int a, ReadOnlySpan<double> x) => 1 + Helper.Twice(x[0]); }
            [Kernel("k")] partial class K { double Correlation(double r) => Math.Exp(-r); }
            """;
        var compiler = new PluginCompiler();
        var first = GeneratorRun.Of(TestCompilation.Create(source), compiler);
        Replace(first, source, source.Replace(before, after));
        Assert.Equal(2 + compiled, compiler.Compiled);
    }

    /// <summary>Each edit is of a file that the plugin does not name, and yet changes what its formula means.</summary>
    [Theory]
    [InlineData("const double Third = 3", "const double Third = 4")]
    [InlineData("/* overload */", "public static double Twice(int v) => 5 * v;")]
    [InlineData("/* nearer */", "static class Math { public static double Exp(double v) => 6 * v; }")]
    [InlineData("/* nearer */", "static class Near { public static double Half(this double v) => v / 7; }")]
    [InlineData("/* nearer */", "namespace Helper { }")]
    [InlineData("Rate = One", "Rate = Two")]
    [InlineData("Value = 1.5", "Value = 2.5")]
    [InlineData("#define LARGE", "#undef LARGE")]
    [InlineData("Offset => 8", "Offset => 9")]
    public void A_cached_plugin_follows_an_edit_that_changes_its_meaning(string before, string after)
    {
        const string Plugin = """
            namespace App;
            [Cost("c")] partial class C : Base
            {
                double Evaluate(int a, ReadOnlySpan<double> x) => Helper.Twice(a) + Math.Exp(x[0].Half()) + Rate.Value + Offset;
            }
            """;
        const string Others = """
            #define LARGE
            global using Rate = One;
            static class Constants { public const double Third = 3; }
            static class Helper { public static double Twice(double v) => Constants.Third * v; /* overload */ }
            static class One { public const double Value = 1.5; }
            static class Two { public const double Value = 10; }
            class Base { protected double Offset => 8; }
            #if LARGE
            static class Far { public static double Half(this double v) => v / 2; }
            #else
            static class Far { public static double Half(this double v) => v / 3; }
            #endif
            namespace App { /* nearer */ }
            """;
        var first = GeneratorRun.Of(Plugin, Others);
        GeneratorRun second = Replace(first, Others, Others.Replace(before, after));

        Assert.Empty(first.Diagnostics);
        Assert.NotEqual(first.GeneratedText, second.GeneratedText);
        Assert.Equal(GeneratorRun.Of(second.Input).GeneratedText, second.GeneratedText);
    }

    private static GeneratorRun Edit(string before, string after) => Replace(First.Value, before, after);

    private static GeneratorRun Replace(GeneratorRun run, string before, string after)
    {
        SyntaxTree tree = run.Input.SyntaxTrees.Single(each => each.ToString() == before);
        return run.Rerun(run.Input.ReplaceSyntaxTree(tree, TestCompilation.Parse(after, tree.FilePath)));
    }

    private static IEnumerable<IncrementalStepRunReason> OutputReasons(GeneratorRun run) =>
        Reasons(run.Result.TrackedOutputSteps.SelectMany(output => output.Value));

    private static IEnumerable<IncrementalStepRunReason> Reasons(IEnumerable<IncrementalGeneratorRunStep> steps) =>
        steps.SelectMany(step => step.Outputs).Select(output => output.Reason);
}
