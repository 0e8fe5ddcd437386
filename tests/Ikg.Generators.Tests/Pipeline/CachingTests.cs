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

    private static GeneratorRun Edit(string before, string after)
    {
        SyntaxTree tree = First.Value.Input.SyntaxTrees.Single(each => each.ToString() == before);
        return First.Value.Rerun(First.Value.Input.ReplaceSyntaxTree(tree, TestCompilation.Parse(after, tree.FilePath)));
    }

    private static IEnumerable<IncrementalStepRunReason> OutputReasons(GeneratorRun run) =>
        Reasons(run.Result.TrackedOutputSteps.SelectMany(output => output.Value));

    private static IEnumerable<IncrementalStepRunReason> Reasons(IEnumerable<IncrementalGeneratorRunStep> steps) =>
        steps.SelectMany(step => step.Outputs).Select(output => output.Reason);
}
