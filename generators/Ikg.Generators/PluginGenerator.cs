using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Driver;
using Ikg.Generators.Emit.Plugins;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators;

/// <summary>Turns the types that carry a plugin attribute into plugins.</summary>
/// <remarks>
/// Roslyn asks for every plugin after every edit. One whose source is unchanged comes from a cache, and all compare by content,
/// so the later steps run only for what did change.
/// </remarks>
[Generator(LanguageNames.CSharp)]
public sealed class PluginGenerator : IIncrementalGenerator
{
    /// <summary>The compiler for tests to watch. Otherwise each project gets its own.</summary>
    internal PluginCompiler? Compiler { get; init; }

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        PluginCompiler compiler = Compiler ?? new();
        IncrementalValuesProvider<DiscoveredPlugin> plugins = PluginKinds.All
            .Select(kind => context.SyntaxProvider
                .ForAttributeWithMetadataName(
                    kind.AttributeName(), static (node, _) => node is TypeDeclarationSyntax, compiler.Compile)
                .Collect()
                .Select(static (found, _) => new EquatableArray<DiscoveredPlugin>(found.OfType<DiscoveredPlugin>())))
            .Aggregate(static (left, right) => left.Combine(right)
                .Select(static (both, _) => new EquatableArray<DiscoveredPlugin>(both.Left.Concat(both.Right))))
            .SelectMany(static (all, _) => all)
            .WithTrackingName(Steps.Plugins);
        IncrementalValueProvider<RegistrationName> name = context.CompilationProvider
            .Select(static (compilation, _) => RegistrationName.Of(compilation.Assembly));
        IncrementalValueProvider<bool> canWrite = context.ParseOptionsProvider
            .Select(static (options, _) => ((CSharpParseOptions)options).LanguageVersion >= PluginCompiler.OldestWritten);

        context.RegisterSourceOutput(
            plugins.Select(static (plugin, _) => plugin.Source)
                .Where(static source => source is not null)
                .WithTrackingName(Steps.Sources),
            static (output, source) => output.AddSource(source!.Shell.FileName, PluginEmitter.Emit(source)));

        context.RegisterSourceOutput(
            plugins.Select(static (plugin, _) => plugin.Entry).Collect().Combine(name).Combine(canWrite)
                .WithTrackingName(Steps.Registration),
            static (output, input) =>
            {
                var ((entries, name), canWrite) = input;
                if (canWrite && (entries.Length > 0 || name.IsChosen))
                {
                    output.AddSource("Registration.g.cs", RegistrationEmitter.EmitAssembly(name, entries.OfType<string>()));
                }
            });

        context.RegisterSourceOutput(
            plugins.Collect().Combine(name).SelectMany(static (input, _) => AllDiagnostics(input.Left, input.Right))
                .WithTrackingName(Steps.Diagnostics),
            static (output, diagnostic) => output.ReportDiagnostic(diagnostic.ToDiagnostic()));
    }

    private static IEnumerable<DiagnosticInfo> AllDiagnostics(
        IReadOnlyList<DiscoveredPlugin> plugins, RegistrationName name) => plugins
        .SelectMany(plugin => plugin.Diagnostics)
        .Concat(DuplicateNames.Find(plugins.Select(plugin => plugin.Claim).OfType<NameClaim>()))
        .Append(name.Fault)
        .OfType<DiagnosticInfo>()
        .Distinct();

    /// <summary>The names under which tests watch the pipeline's caches.</summary>
    internal static class Steps
    {
        public const string Plugins = nameof(Plugins);
        public const string Sources = nameof(Sources);
        public const string Registration = nameof(Registration);
        public const string Diagnostics = nameof(Diagnostics);
    }
}
