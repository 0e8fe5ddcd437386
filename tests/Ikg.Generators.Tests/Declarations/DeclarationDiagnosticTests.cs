using System.Globalization;
using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Tests.Declarations;

public sealed class DeclarationDiagnosticTests
{
    private const string Mark = """[Kernel("k")] """;
    private const string Open = Mark + "partial class K { ";
    private const string Formula = "double Correlation(double r) => Math.Exp(-r);";
    private const string Close = Formula + " }";
    private const string Sample = "double Sample(int a, ReadOnlySpan<double> x, Random random) => 0;";

    private const string Caller = """
        using Microsoft.Extensions.DependencyInjection;
        static class Caller { static void Add(IServiceCollection services) => services.AddMyAppPlugins(); }
        """;

    [Theory]
    [InlineData("IKG001", "K", "Add 'partial'", Mark + "class K { " + Close)]
    [InlineData("IKG001", "Outer", "'Outer'", "class Outer { " + Open + Close + " }")]
    [InlineData("IKG002", "K", "generic", Mark + "partial class K<T> { " + Close)]
    [InlineData("IKG002", "Outer", "generic", "partial class Outer<T> { " + Open + Close + " }")]
    [InlineData("IKG002", "K", "abstract", Mark + "abstract partial class K { " + Close)]
    [InlineData("IKG002", "K", "remove 'static'", Mark + "static partial class K { static " + Close)]
    [InlineData("IKG002", "K", "remove 'file'", Mark + "file partial class K { " + Close)]
    [InlineData("IKG002", "K", "remove 'ref'", Mark + "ref partial struct K { " + Close)]
    [InlineData("IKG003", "K", "'double Correlation(double r)' or", Open + "double Corelation(double r) => 1; }")]
    [InlineData("IKG003", "K", "Quantile", """[Density("k")] partial class K;""")]
    [InlineData("IKG004", "Correlation", "double Correlation(double r)", Open + "float Correlation(float r) => 1; }")]
    [InlineData("IKG004", "Covariance", "ReadOnlySpan<double> y", Open + "double Covariance(double[] x, double[] y) => 1; }")]
    [InlineData("IKG004", "Truth", "int alternative", """[Oracle("k")] partial class K { double Truth() => 0; """ + Sample + "}")]
    [InlineData(
        "IKG005", "Covariance", "both", Open + "double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => 1;" + Close)]
    [InlineData("IKG006", "\" \"", "not empty", """[Kernel(" ")] partial class K { """ + Close)]
    [InlineData("IKG006", "null!", "not empty", "[Kernel(null!)] partial class K { " + Close)]
    [InlineData("IKG007", "\"K\"", "'K' is already", Open + Close + """[Kernel("K")] partial class L { """ + Close)]
    [InlineData("IKG008", "Cost(\"c\")", "another type", """[Kernel("k"), Cost("c")] partial class K { """ + Close)]
    [InlineData("IKG009", "N", "double[]", Open + "[Hyperparameter(1, 3)] public int N { get; init; } = 2;" + Close)]
    [InlineData("IKG009", "A", "remove 'static'", Open + "[Hyperparameter(1, 3)] static double A => 2;" + Close)]
    [InlineData("IKG010", "Hyperparameter(3, 1)", "not 3 and 1", Open + "[Hyperparameter(3, 1)] double A { get; } = 2;" + Close)]
    [InlineData("IKG011", "7.5", "from 1 to 3", Open + "[Hyperparameter(1, 3)] double[] A { get; } = [2, 7.5];" + Close)]
    [InlineData("IKG011", "A", "starts at 0", Open + "[Hyperparameter(1, 3)] public double A { get; init; }" + Close)]
    [InlineData("IKG012", "rate", "property", Open + "public K(double rate) { }" + Close)]
    [InlineData("IKG012", "rate", "unchanged", Open + "K(double rate) => Rate = 1 / rate; double Rate { get; }" + Close)]
    [InlineData("IKG012", "when", "neither", Open + "public K(DateTime when) { }" + Close)]
    [InlineData("IKG012", "Log", "constructor", Open + "public required object Log { get; init; }" + Close)]
    [InlineData("IKG013", "Plugin", "the plugin's name", Open + "public int Plugin { get; init; }" + Close)]
    [InlineData("IKG013", "RATE", "'Rate'", Open + "public int Rate { get; init; } public int RATE { get; init; }" + Close)]
    [InlineData("IKG015", "IkgPlugins(\"a b\")", "'a b'", """[assembly: IkgPlugins("a b")]""" + Open + Close)]
    public void A_fault_gives_one_error_at_its_place(string id, string place, string advice, string source)
    {
        var run = GeneratorRun.Of(source, Caller);

        Diagnostic error = Assert.Single(run.Diagnostics);
        Assert.Equal((id, DiagnosticSeverity.Error), (error.Id, error.Severity));
        Assert.Equal(place, GeneratorRun.TextAt(error));
        Assert.Contains(advice, error.GetMessage(CultureInfo.InvariantCulture));
        Assert.Empty(run.CompilerErrors);
    }

    [Theory]
    [InlineData("Kernel", "double Correlation(int r) => 1;")]
    [InlineData("Kernel", "static double Rate = 1; double Correlation(double r) => Math.Exp(-Rate * r);")]
    [InlineData("Kernel", "double Correlation(double r) => r > 9 ? 0 : Correlation(r + 1);")]
    [InlineData("Cost", "double Evaluate(int a, ReadOnlySpan<double> x) => Random.Shared.NextDouble();")]
    [InlineData("Variance", "double Evaluate(int a, ReadOnlySpan<double> x) => x.ToArray()[0];")]
    [InlineData("PriorMean", "")]
    [InlineData("Density", "")]
    [InlineData("Oracle", "")]
    public void Code_that_uses_a_broken_plugin_adds_no_errors(string kind, string members)
    {
        var run = GeneratorRun.Of(
            $$"""[{{kind}}("k")] partial class K { {{members}} } class User { I{{kind}} Make() => new K(); }""", Caller);

        Assert.Equal(DiagnosticSeverity.Error, Assert.Single(run.Diagnostics).Severity);
        Assert.Empty(run.CompilerErrors);
    }

    [Theory]
    [InlineData("public object? Tag { get; set; }")]
    [InlineData("public K() { } public K(int tag) => Tag = tag; public int Tag { get; }")]
    public void A_property_that_cannot_be_stored_is_a_warning(string members)
    {
        var run = GeneratorRun.Of(Open + members + Close);

        Diagnostic warning = Assert.Single(run.Diagnostics);
        Assert.Equal(("IKG014", "Tag"), (warning.Id, GeneratorRun.TextAt(warning)));
        Assert.Empty(Assert.Single(run.Catalog().Plugins).Settings);
    }

    [Theory]
    [InlineData("[Hyperparameter(-1, 3)] public double A { get; init; }")]
    [InlineData("[Hyperparameter(1, 3)] public required double A { get; init; }")]
    [InlineData("[Hyperparameter(1, 3)] public double A { get; init; } public K() => A = 2;")]
    public void A_hyperparameter_needs_no_initializer_if_it_can_start_within_its_bounds(string members) =>
        Assert.Equal(["IKG116"], GeneratorRun.Of(Open + members + Close).Diagnostics.Select(found => found.Id));

    [Fact]
    public void One_name_may_serve_several_kinds()
    {
        var run = GeneratorRun.Of(Open + Close, """[Oracle("k")] partial class L { """ + Sample + "}");

        Assert.Equal([PluginKind.Kernel, PluginKind.Oracle], run.Catalog().Plugins.Select(plugin => plugin.Kind));
    }

    [Theory]
    [InlineData(Open + "double Correlation(Dubble r) => 1; }")]
    [InlineData("[Kernel] partial class K { " + Close)]
    [InlineData("[Kernel(Missing)] partial class K { " + Close)]
    [InlineData(Open + "[Hyperparameter(1)] double A { get; } = 2;" + Close)]
    [InlineData(Open + Close + Mark + "partial class K;")]
    public void A_fault_that_the_compiler_reports_is_not_reported_again(string source)
    {
        var run = GeneratorRun.Of(source);

        Assert.Empty(run.Diagnostics);
        Assert.Equal("File0.cs", Assert.Single(run.CompilerErrors).Location.SourceTree!.FilePath);
    }
}
