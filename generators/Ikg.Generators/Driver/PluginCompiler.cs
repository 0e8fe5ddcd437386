using Ikg.Generators.Diagnostics;
using Ikg.Generators.Discovery;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Driver;

/// <summary>Turns one attributed type into a cacheable model, or into the error that prevents it.</summary>
internal static class PluginCompiler
{
    public static DiscoveredPlugin? Compile(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (PluginReader.Find(context, cancellation) is not var (site, claim, canExtend, kinds))
        {
            return null;
        }

        if (claim is not null && !site.Findings.HasFailed && TryCompile(site, claim.Name) is { } model)
        {
            return new(model, model.Shell.RegisterMethod(model.Shell.VisibleLevel), claim, site.Findings.Diagnostics);
        }

        return new(canExtend ? BrokenPluginReader.Read(site, kinds) : null, Entry: null, Claim: null, site.Findings.Diagnostics);
    }

    private static PluginModel? TryCompile(PluginSite site, string name)
    {
        try
        {
            PluginModel? model = PluginReader.Read(site, name);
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

    private static FormulaBody? Compile(PluginSite site, FormulaTarget target)
    {
        var report = new Report();
        FormulaModel? formula = FormulaCompiler.Compile(target, report, site.Cancellation);
        site.Findings.Add(report.Diagnostics);
        IReadOnlyList<FittedProperty> fitted = target.Hyperparameters;
        return formula is null ? null : new FormulaBody(
            formula,
            new(fitted.Select(each => new Hyperparameter(
                each.Property.Name, each.Property.Type is IArrayTypeSymbol, each.Min, each.Max, each.Measure))),
            new(PerCovariateArrays.Find(site, target.Method)
                .Where(array => !fitted.Any(each => each.Measure is not null && each.Property.Name == array.Member))),
            IsOptimized: site.Compilation.Options.OptimizationLevel == OptimizationLevel.Release);
    }
}
