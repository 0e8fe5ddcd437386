using System.Collections.Immutable;
using Ikg.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Docs.Tests;

/// <summary>Compiles blocks as one program named MyApp, with the generator. Faults carry the page's own line numbers.</summary>
internal static class PageCompiler
{
    private static readonly string[] ImplicitUsings =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks",
        "Ikg", "Ikg.Plugins.Standard", "Microsoft.Extensions.DependencyInjection",
    ];

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>The compiler's errors, and everything that the generator reports.</summary>
    public static Diagnostic[] Faults(string page, IEnumerable<CodeBlock> blocks)
    {
        List<string> usings = [.. ImplicitUsings.Select(name => $"using {name};")], statements = ["_ = args;\n"], files = [];
        foreach (CodeBlock block in blocks)
        {
            CompilationUnitSyntax unit = SyntaxFactory.ParseCompilationUnit(block.Code);
            string Placed(SyntaxNode node) =>
                $"\n#line {block.Line + block.Code.AsSpan(0, node.FullSpan.Start).Count('\n')} \"{page}\"\n{node.ToFullString()}";

            usings.AddRange(unit.Usings.Select(directive => directive.WithGlobalKeyword(default).ToString()));
            statements.AddRange(unit.Members.OfType<GlobalStatementSyntax>().Select(Placed));
            files.Add(string.Concat(
                unit.AttributeLists
                    .Concat<SyntaxNode>(unit.Members.Where(member => member is not GlobalStatementSyntax))
                    .Select(Placed))
                + unit.EndOfFileToken.ToFullString());
        }

        files.Add(string.Concat(usings.Distinct().Select(directive => $"global {directive}\n").Concat(statements)));
        var program = CSharpCompilation.Create(
            "MyApp",
            files.Select(text => CSharpSyntaxTree.ParseText(text)),
            References,
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create(new PluginGenerator())
            .RunGeneratorsAndUpdateCompilation(program, out Compilation output, out ImmutableArray<Diagnostic> reported);
        return [.. reported, .. output.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)];
    }
}
