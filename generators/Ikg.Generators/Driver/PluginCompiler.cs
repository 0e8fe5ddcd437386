using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Ikg.Generators.Driver;

/// <summary>Turns one attributed type into a cacheable model, or into the error that prevents it.</summary>
internal sealed class PluginCompiler
{
    /// <summary>The generated files need this much even for a plugin with an error.</summary>
    public const LanguageVersion OldestWritten = LanguageVersion.CSharp10;

    private readonly PluginCache _cache = new();
    private int _compiled;

    /// <summary>Whether to write vector code even where it is the slower, so that tests of it can use any formula.</summary>
    public bool AlwaysUsesVectors { get; init; }

    /// <summary>How often a plugin was not in the cache.</summary>
    public int Compiled => _compiled;

    public DiscoveredPlugin? Compile(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (PluginReader.Find(context, cancellation) is not var (site, claim, canExtend, kinds))
        {
            return null;
        }

        var options = (CSharpParseOptions)context.TargetNode.SyntaxTree.Options;
        if (claim is not null && !site.Findings.HasFailed
            && _cache.GetOrCompile(site, options, () => TryCompile(site, claim.Name, options.LanguageVersion)) is { } model)
        {
            return new(model, model.Shell.RegisterMethod(model.Shell.VisibleLevel), claim, site.Findings.Diagnostics);
        }

        BrokenPlugin? broken =
            canExtend && options.LanguageVersion >= OldestWritten ? BrokenPluginReader.Read(site, kinds) : null;
        return new(broken, Entry: null, Claim: null, site.Findings.Diagnostics);
    }

    private PluginModel? TryCompile(PluginSite site, string name, LanguageVersion language)
    {
        Interlocked.Increment(ref _compiled);
        try
        {
            PluginModel? model = PluginReader.Read(site, name);
            if (language < (model?.Body is FormulaTarget ? LanguageVersion.CSharp13 : LanguageVersion.CSharp12))
            {
                // With no location, every plugin's report is the same one.
                site.Findings.Report(DeclarationDiagnostics.OldLanguage, null, language.ToDisplayString());
                return null;
            }

            return model?.Body is not FormulaTarget target ? model
                : Compile(site, target) is { } body ? model with { Body = body }
                : null;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception that left the generator would cost every other plugin its code too.
            site.Findings.Report(DeclarationDiagnostics.GeneratorFault, site.Type.Location(), site.Type.Name, fault.ToString());
            return null;
        }
    }

    private FormulaBody? Compile(PluginSite site, FormulaTarget target)
    {
        var report = new Report();
        FormulaModel? formula = FormulaCompiler.Compile(target, AlwaysUsesVectors, report, site.Cancellation);
        site.Findings.Add(report.Diagnostics);
        IReadOnlyList<FittedProperty> fitted = target.Hyperparameters;
        return formula is null ? null : new FormulaBody(
            formula,
            new(fitted.Select(each => new Hyperparameter(
                each.Property.Name, each.Property.Type is IArrayTypeSymbol, each.Min, each.Max, each.Measure, each.Setter))),
            new(PerCovariateArrays.Find(site, target.Method)
                .Where(array => !fitted.Any(each => each.Measure is not null && each.Property.Name == array.Member))),
            IsOptimized: site.Compilation.Options.OptimizationLevel == OptimizationLevel.Release);
    }
}
