using Ikg.Generators.Diagnostics;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>Finds the method that a plugin's kind calls for.</summary>
internal static class BodyReader
{
    public static PluginBody? Read(PluginSite site, IReadOnlyList<FittedProperty> fitted)
    {
        Signature[] forms = site.Kind switch
        {
            PluginKind.Kernel => [Signature.Correlation, Signature.Covariance],
            PluginKind.Density => [Signature.Quantile],
            PluginKind.Eligibility => [Signature.IsAllowed],
            PluginKind.Oracle => [Signature.Sample, Signature.SampleAsync],
            _ => [Signature.Evaluate],
        };
        IMethodSymbol[] methods = [.. forms.Select(form => form.Find(site)).OfType<IMethodSymbol>()];
        if (methods.Length == 0)
        {
            if (site.Type.AllInterfaces.Any(contract => contract.Is(site.Kind.ContractName())))
            {
                return new HandWrittenBody();
            }

            ReportMissing(site, forms);
            return null;
        }

        IMethodSymbol method = methods[methods.Length - 1];
        if (site.Kind == PluginKind.Kernel && methods.Length > 1)
        {
            site.Findings.Report(DeclarationDiagnostics.TwoForms, site.LocationOf(method), site.Type.Name);
            return null;
        }

        return site.Kind switch
        {
            PluginKind.Density => new DensityBody(),
            PluginKind.Eligibility => new EligibilityBody(),
            PluginKind.Oracle => ReadOracle(site, method),
            _ => ReadFormula(site, method, fitted),
        };
    }

    private static OracleBody ReadOracle(PluginSite site, IMethodSymbol sample)
    {
        bool hasTruth = Signature.Truth.Find(site) is not null;
        if (!hasTruth && Signature.Truth.Namesakes(site).Any())
        {
            ReportMissing(site, [Signature.Truth]);
        }

        bool isAsync = sample.Name == Signature.SampleAsync.Name;
        ITypeSymbol result = isAsync ? ((INamedTypeSymbol)sample.ReturnType).TypeArguments[0] : sample.ReturnType;
        return new OracleBody(isAsync, TakesCancellation: sample.Parameters.Length == 4, result.Is("double"), hasTruth);
    }

    private static FormulaTarget ReadFormula(PluginSite site, IMethodSymbol method, IReadOnlyList<FittedProperty> fitted)
    {
        FormulaShape shape = method.Name == Signature.Correlation.Name ? FormulaShape.RadialKernel
            : method.Name == Signature.Covariance.Name ? FormulaShape.GeneralKernel
            : FormulaShape.CovariateFunction;
        return new FormulaTarget(site.Compilation, site.Type, site.Kind, method, shape, fitted);
    }

    private static void ReportMissing(PluginSite site, Signature[] forms)
    {
        foreach (Signature form in forms)
        {
            if (form.Namesakes(site).FirstOrDefault() is not { } wrong)
            {
                continue;
            }

            if (wrong.Parameters.Select(p => p.Type).Append(wrong.ReturnType).Any(type => type.TypeKind == TypeKind.Error))
            {
                site.Findings.Fail();
            }

            site.Findings.Report(
                DeclarationDiagnostics.WrongSignature, site.LocationOf(wrong), form.Name, $"'{form.Declaration}'");
        }

        string choices = string.Join(" or ", forms.Select(form => $"'{form.Declaration}'"));
        site.Findings.Report(DeclarationDiagnostics.MissingMethod, site.Type.Location(), site.Type.Name, choices);
    }
}
