using Ikg.CodeFixes;
using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Ikg.Generators.Tests.CodeFixes;

public sealed class CodeFixTests
{
    private const string Formula = "double Correlation(double r) => Math.Exp(-r);";
    private const string Cost = """[Cost("k")] partial class K { double Evaluate(int a, ReadOnlySpan<double> x) => """;

    /// <summary>Each source has <c>«before→after»</c> where the fix should change it.</summary>
    [Theory]
    [InlineData("[Kernel(\"k\")]\n    public sealed «→partial »class K { " + Formula + " }")]
    [InlineData("// Kept.\n«→partial »record Outer { [Kernel(\"k\")] partial class K { " + Formula + " } }")]
    [InlineData("[Kernel(\"k\")]\n    «static →»partial class K { static " + Formula + " }")]
    [InlineData("[Kernel(\"k\")] partial class K { «float→double» Correlation(«float→double» d) => 1 / (1 + d * d); }")]
    [InlineData("[Cost(\"k\")] partial class K { double Evaluate(«double[]→int alternative, ReadOnlySpan<double>» x) => 1; }")]
    [InlineData("[Kernel(\"k\")] partial class K { «[Hyperparameter(1, 3)] →»int N { get; } = 2; " + Formula + " }")]
    [InlineData("[Kernel(\"k\")] partial class K { [Hyperparameter(«3, 0.5→0.5, 3»)] double A { get; } = 2; " + Formula + " }")]
    [InlineData(Cost + "Rate; static «→readonly »double Rate = 2; }")]
    [InlineData(Cost + "Other.Rate; } class Other { public static double Rate { get; «set; →»} = 2; }")]
    [InlineData(Cost + "Rate(); protected «virtual →»double Rate() => 2; }")]
    public async Task A_fix_makes_the_one_change_that_clears_the_error(string marked)
    {
        string[] parts = marked.Split('«', '→', '»');
        string Version(int side) => string.Concat(parts.Where((_, index) => index % 3 == 0 || index % 3 == side));

        string result = Assert.Single(await FixesOf(Version(1)));

        Assert.Equal(Version(2), result);
        Assert.Single(GeneratorRun.Of(result).Catalog().Plugins);
    }

    [Theory]
    [InlineData(";")]
    [InlineData("\n{\n}\n")]
    public async Task A_missing_method_is_offered_in_each_of_its_forms(string body)
    {
        string[] results = await FixesOf("[Oracle(\"k\")]\npartial class K" + body);

        Assert.Collection(
            results,
            first => Assert.Contains("\n    private double Sample(int alternative,", first),
            second => Assert.Contains("\n    private ValueTask<double> SampleAsync(", second));
        Assert.All(results, result => Assert.Single(GeneratorRun.Of(result).Catalog().Plugins));
    }

    [Theory]
    [InlineData("[Kernel(\"k\")] partial class K<T> { " + Formula + " }")]
    [InlineData("[Kernel(\"k\")] partial class K { [Hyperparameter(2, 2)] double A { get; } = 2; " + Formula + " }")]
    public async Task No_fix_is_offered_where_judgement_is_needed(string source) => Assert.Empty(await FixesOf(source));

    /// <summary>The source after each fix that is offered for its one diagnostic.</summary>
    private static async Task<string[]> FixesOf(string source)
    {
        var run = GeneratorRun.Of(source);
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddProject("MyApp", LanguageNames.CSharp)
            .WithMetadataReferences(run.Input.References)
            .AddDocument("Usings.cs", run.Input.SyntaxTrees.Last().ToString()).Project
            .AddDocument("File0.cs", source);
        List<CodeAction> offered = [];
        var context = new CodeFixContext(document, Assert.Single(run.Diagnostics), (action, _) => offered.Add(action), default);
        await new PluginCodeFixProvider().RegisterCodeFixesAsync(context);

        return await Task.WhenAll(offered.Select(async action =>
        {
            Solution changed =
                (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution;
            return (await changed.GetDocument(document.Id)!.GetTextAsync()).ToString();
        }));
    }
}
