using System.ComponentModel;
using System.Reflection;
using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Ikg.Generators.Tests.Pipeline;

/// <summary>What an author's project meets before any formula does.</summary>
public sealed class SurfaceTests
{
    private const string Oracle = """
        [Ikg.Oracle("o")] partial class O { double Sample(int a, System.ReadOnlySpan<double> x, System.Random random) => 1; }
        """;

    private const string Kernels = """
        namespace App
        {
            [Ikg.Kernel("a")] partial class A { double Correlation(double r) => System.Math.Exp(-r); }
            [Ikg.Kernel("b")] partial class B { double Correlation(double r) => System.Math.Exp(-r * r); }
        }
        """;

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, Kernels + Oracle, "IKG016")]
    [InlineData(LanguageVersion.CSharp10, Kernels + Oracle, "IKG016")]
    [InlineData(LanguageVersion.CSharp12, Kernels + Oracle, "IKG016")]
    [InlineData(LanguageVersion.CSharp12, Oracle)]
    [InlineData(LanguageVersion.CSharp13, Kernels + Oracle)]
    public void A_version_of_the_language_works_or_gets_one_message(LanguageVersion version, string source, params string[] ids)
    {
        CSharpCompilation empty = TestCompilation.Create().RemoveAllSyntaxTrees();
        var run = GeneratorRun.Of(empty.WithOptions(empty.Options.WithNullableContextOptions(NullableContextOptions.Disable))
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(version))));

        Assert.Equal(ids, run.Diagnostics.Select(found => found.Id));
        Assert.Empty(run.CompilerErrors);
    }

    [Fact]
    public void The_types_that_only_generated_code_calls_are_hidden_from_completion()
    {
        Type[] support =
            [.. typeof(IKernel).Assembly.GetExportedTypes().Where(type => type.FullName!.Split('.') is ["Ikg", _, _, ..])];

        Assert.NotEmpty(support);
        Assert.All(support, type =>
            Assert.Equal(EditorBrowsableState.Never, type.GetCustomAttribute<EditorBrowsableAttribute>()?.State));
    }
}
