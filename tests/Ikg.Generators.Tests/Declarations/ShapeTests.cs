using System.Globalization;
using System.Text.Json.Nodes;
using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Generators.Tests.Declarations;

/// <summary>The many ways of declaring one and the same kernel, exp(−rate × r).</summary>
public sealed class ShapeTests
{
    private const string Formula = "double Correlation(double r) => Math.Exp(-Rate * r);";
    private const string Members = "public double Rate { get; init; } = 1; " + Formula;
    private const string Lower = "double Correlation(double r) => Math.Exp(-rate * r);";
    private const string Negated = "double Rate { get; } = -rate; double Correlation(double r) => Math.Exp(Rate * r);";

    public static TheoryData<string, string> Shapes => new()
    {
        { "global", $$"""[Kernel("global")] partial class Global { {{Members}} }""" },
        { "record", $$"""[Kernel("record")] public sealed partial record Record { {{Members}} }""" },
        { "struct", $$"""[Kernel("struct")] public readonly partial struct Struct() { {{Members}} }""" },
        {
            "record-struct", $$"""[Kernel("record-struct")] partial record struct RecordStruct(double Rate = 1) { {{Formula}} }"""
        },
        {
            "positional",
            $$"""[Kernel("positional")] partial record P([property: Hyperparameter(1, 5)] double Rate) { {{Formula}} }"""
        },
        { "primary", $$"""[Kernel("primary")] internal partial class Primary(double rate = 1) { {{Lower}} }""" },
        { "primary-struct", $$"""[Kernel("primary-struct")] readonly partial struct PrimaryStruct(double rate) { {{Lower}} }""" },
        { "copied", $$"""[Kernel("copied")] partial class Copied(double rate) { readonly double Rate = rate; {{Formula}} }""" },
        {
            "constructor",
            $$"""[Kernel("constructor")] partial class C { C(double rate) => Rate = rate; double Rate { get; } {{Formula}} }"""
        },
        {
            "required",
            $$"""[Kernel("required")] partial class Required { public required double Rate { get; set; } {{Formula}} }"""
        },
        { "changed", $$"""[Kernel("changed")] partial class Changed(double rate) { {{Negated}} }""" },
        { "in-class", $$"""static partial class Outer { [Kernel("in-class")] public partial class K { {{Members}} } }""" },
        { "private", $$"""partial record R { partial struct S { [Kernel("private")] partial class K { {{Members}} } } }""" },
        { "in-interface", $$"""partial interface I { [Kernel("in-interface")] partial class K { {{Members}} } }""" },
        { "first", $$"""namespace First { [Kernel("first")] partial class Same { {{Members}} } }""" },
        { "second", $$"""namespace Second { [Kernel("second")] partial class Same { {{Members}} } }""" },
        { "case", $$"""namespace Second { [Kernel("case")] partial class SAME { {{Members}} } }""" },
        { "keywords", $$"""namespace @event.@fixed { [Kernel("keywords")] partial class @class { {{Members}} } }""" },
        { "τ \"\\", $$"""namespace Größe { [Kernel("τ \"\\")] partial class Τ { {{Members}} } }""" },
        {
            "shadows",
            $$"""namespace Own { class Ikg; class System; class Span; [Kernel("shadows")] partial class K { {{Members}} } }"""
        },
        {
            "derived",
            """[Kernel("derived")] partial class Derived : Base { double Correlation(double r) => Math.Exp(-Rate * r); }"""
        },
        { "base", $$"""[Kernel("base")] partial class Base { {{Members}} }""" },
        { "declared", $$"""[Kernel("declared")] partial class Declared : IKernel { {{Members}} }""" },
        { "split", """[Kernel("split")] partial class Split { public double Rate { get; init; } = 1; }""" },
    };

    /// <summary>All in one assembly, which also shows that they do not clash.</summary>
    private static readonly Lazy<PluginCatalog> Catalog = new(() =>
        GeneratorRun.Of([.. Shapes.Select(row => (string)row[1]), $"[Serializable] partial class Split {{ {Formula} }}"])
            .Catalog());

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_shape_registers_binds_describes_and_computes(string name, string source)
    {
        IKernel kernel = Catalog.Value.Create<IKernel>(new(name, new JsonObject { ["rate"] = 3 }));
        double[] parameters = [.. kernel.GetParameters(1).Select(parameter => parameter.Value)], result = [0];

        kernel.Evaluate(parameters, new PointBlock([0.25]), new PointBlock([0.75]), result, 1);

        Assert.True(Math.Abs(result[0] - Math.Exp(-1.5)) < 1e-14, source);
        Assert.Equal("""{"rate":3}""", kernel.Describe().Settings!.ToJsonString());
        Assert.Single(Catalog.Value.Plugins, plugin => plugin.Name == name);
    }

    [Fact]
    public void Settings_may_have_the_names_that_generated_code_uses()
    {
        string[] names = ["@event", "value", "arguments", "services", "dimension", "result", "i", "τ", "field", "Describe"];
        PluginCatalog catalog = GeneratorRun.Of($$"""
            [PriorMean("m")] partial class M(double items)
            {
                {{string.Concat(names.Select(name => $"[Hyperparameter(0, 9)] public double {name} {{ get; init; }} = 1;"))}}
                double Evaluate(int alternative, ReadOnlySpan<double> x) => items + {{string.Join(" + ", names)}};
            }
            """).Catalog();

        IPriorMean mean =
            catalog.Create<IPriorMean>(new("m", new JsonObject { ["event"] = 2, ["value"] = 3, ["τ"] = 4, ["items"] = 5 }));

        Assert.Equal(21, mean.EvaluateWithGradient([.. mean.GetParameters(1).Select(p => p.Value)], 0, [0], new double[1]));
    }

    [Theory]
    [InlineData("my-app.2", "", "AddMyApp2Plugins")]
    [InlineData("3d ünïcode+", "", "Add3dÜnïcodePlugins")]
    [InlineData("MyApp", """[assembly: IkgPlugins("AddMine")]""", "AddMine")]
    public void The_registration_method_has_a_valid_name(string assembly, string attribute, string method)
    {
        var run = GeneratorRun.Of(TestCompilation.Create(attribute, Density("K", "k")).WithAssemblyName(assembly));

        Assert.NotNull(run.Register(method).BuildServiceProvider().GetKeyedService<IDensity>("k"));
    }

    [Fact]
    public void Two_plugin_assemblies_that_share_internals_do_not_clash()
    {
        const string Friend = """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("MyApp")]""";
        var library = GeneratorRun.Of(TestCompilation.Create(Friend, Density("A", "a")).WithAssemblyName("Library"));
        const string Caller = """
            using Microsoft.Extensions.DependencyInjection;
            class Caller { void Add(IServiceCollection services) => services.AddLibraryPlugins().AddMyAppPlugins(); }
            [Density("b")] partial class B : A;
            """;

        var app = GeneratorRun.Of(
            TestCompilation
                .Create(Caller)
                .AddReferences(MetadataReference.CreateFromImage(TestCompilation.Emit(library.Output))));

        Assert.Empty(app.Diagnostics);
        Assert.NotEmpty(TestCompilation.Emit(app.Output));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_locale_does_not_change_the_generated_text(string locale)
    {
        Compilation source = TestCompilation.Create("""
            [PriorMean("I")] partial class India(double initial = -2.5, int index = -3)
            {
                [Hyperparameter(-0.5, 1234.5)] public double Intensity { get; init; } = -0.25;
                double Evaluate(int i, ReadOnlySpan<double> x) => Intensity * Math.Sin(-1.5 * x[0]) + initial * (index * -2);
            }
            """).WithAssemblyName("invoices");
        string expected = GeneratorRun.Of(source).GeneratedText;

        // The culture belongs to this test's execution context, so no other test sees it.
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new CultureInfo(locale);

        Assert.Equal(expected, GeneratorRun.Of(source).GeneratedText);
    }

    [Fact]
    public void An_assembly_without_plugins_gets_no_code() => Assert.Empty(GeneratorRun.Of("class Plain;").GeneratedText);

    private static string Density(string type, string name) =>
        $$"""[Density("{{name}}")] partial class {{type}} { internal double Quantile(double p, CovariateRange range) => p; }""";
}
