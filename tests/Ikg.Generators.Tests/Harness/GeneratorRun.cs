using System.Collections.Immutable;
using System.Reflection;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Driver;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Generators.Tests.Harness;

/// <summary>One run of the generator, with the means to compile, load and call what it wrote.</summary>
internal sealed class GeneratorRun
{
    private readonly Lazy<Assembly> _assembly;

    private GeneratorRun(GeneratorDriver driver, Compilation input)
    {
        Input = input;
        Driver = driver.RunGeneratorsAndUpdateCompilation(input, out Compilation output, out ImmutableArray<Diagnostic> reported);
        Assert.Null(Result.Exception);
        Assert.True(reported.All(d => d.Id != DeclarationDiagnostics.GeneratorFault.Id), $"{string.Join('\n', reported)}");
        Output = output;
        Diagnostics = reported;
        _assembly = new(() => TestCompilation.Load(output));
    }

    public Compilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    /// <summary>What the generator reported.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    /// <summary>The C# compiler's own errors, in the user's code and in the generated code.</summary>
    public IEnumerable<Diagnostic> CompilerErrors => Output.GetDiagnostics().Where(d => d.Severity == DiagnosticSeverity.Error);

    public GeneratorRunResult Result => Driver.GetRunResult().Results.Single();

    public string GeneratedText => string.Concat(Result.GeneratedSources.Select(source => source.SourceText.ToString()));

    /// <summary>The loaded result. Neither the generator nor the compiler may have reported an error.</summary>
    public Assembly Assembly
    {
        get
        {
            Assert.DoesNotContain(Diagnostics, d => d.Severity == DiagnosticSeverity.Error);
            return _assembly.Value;
        }
    }

    public static GeneratorRun Of(params string[] sources) => Of(TestCompilation.Create(sources));

    /// <summary>
    /// A run in which no formula is left to its scalar method, which would make a test of its vector code idle.
    /// </summary>
    public static GeneratorRun OfVectors(params string[] sources) =>
        Of(TestCompilation.Create(sources), new PluginCompiler { AlwaysUsesVectors = true });

    public static GeneratorRun Of(Compilation input, PluginCompiler? compiler = null) => new(
        CSharpGeneratorDriver.Create(
            [new PluginGenerator { Compiler = compiler }.AsSourceGenerator()],
            parseOptions: (CSharpParseOptions)input.SyntaxTrees.First().Options,
            driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)),
        input);

    /// <summary>The source text that a diagnostic underlines.</summary>
    public static string TextAt(Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan);

    /// <summary>Runs again on an edited compilation, with this run's caches.</summary>
    public GeneratorRun Rerun(Compilation edited) => new(Driver, edited);

    /// <summary>Calls the generated registration method.</summary>
    public IServiceCollection Register(string method = "AddMyAppPlugins") => (IServiceCollection)Assembly.GetExportedTypes()
        .Select(type => type.GetMethod(method))
        .Single(found => found is not null)!
        .Invoke(null, [new ServiceCollection()])!;

    public PluginCatalog Catalog() => new(Register().BuildServiceProvider());

    /// <summary>Makes a plugin with its default settings, from its type's full name.</summary>
    public T New<T>(string typeName) => (T)Activator.CreateInstance(Assembly.GetType(typeName, throwOnError: true)!)!;
}
