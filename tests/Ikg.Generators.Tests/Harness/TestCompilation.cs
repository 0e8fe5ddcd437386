using System.Numerics.Tensors;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using MathNet.Numerics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Generators.Tests.Harness;

/// <summary>Compiles source as a user's project would: nullable on, every warning wave, no unsafe code.</summary>
internal static class TestCompilation
{
    /// <summary>What a test's source can take for granted. Generated code must not depend on it.</summary>
    private const string Usings =
        "global using System; global using System.Threading; global using System.Threading.Tasks; global using Ikg;";

    private static readonly MetadataReference[] References =
    [
        .. Net100.References.All,
        .. new[] { typeof(IKernel), typeof(IServiceCollection), typeof(IConfiguration), typeof(SpecialFunctions) }
            .Append(typeof(TensorPrimitives))
            .Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)),
    ];

    public static CSharpParseOptions ParseOptions { get; } = new(LanguageVersion.CSharp14);

    public static CSharpCompilation Create(params string[] sources) => CSharpCompilation.Create(
        "MyApp",
        [.. sources.Select((source, index) => Parse(source, $"File{index}.cs")), Parse(Usings, "Usings.cs")],
        References,
        new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 9999,

            // Like the SDK, since MathNet is built for an older runtime.
            specificDiagnosticOptions: [new("CS1701", ReportDiagnostic.Suppress)]));

    public static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, ParseOptions, path);

    /// <summary>Emits the assembly, which must have no error or warning.</summary>
    public static byte[] Emit(Compilation compilation)
    {
        using var image = new MemoryStream();
        Diagnostic[] faults = [.. compilation.Emit(image).Diagnostics.Where(d => d.Severity >= DiagnosticSeverity.Warning)];
        Assert.True(faults.Length == 0, string.Join('\n', faults.Select(Show)));
        return image.ToArray();
    }

    public static System.Reflection.Assembly Load(Compilation compilation)
    {
        using var image = new MemoryStream(Emit(compilation));
        return new AssemblyLoadContext(name: null).LoadFromStream(image);
    }

    private static string Show(Diagnostic fault) =>
        $"{fault}\n    {fault.Location.SourceTree?.GetText().Lines.GetLineFromPosition(fault.Location.SourceSpan.Start)}";
}
