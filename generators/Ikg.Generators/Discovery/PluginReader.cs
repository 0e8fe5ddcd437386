using Ikg.Generators.Diagnostics;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators.Discovery;

/// <summary>Reads one attributed type, or reports the error that prevents it.</summary>
internal static class PluginReader
{
    /// <summary>The plugin's declaration; null if another attribute speaks for the type.</summary>
    public static Declaration? Find(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct, Name: not "" } type)
        {
            return null;
        }

        (AttributeData Attribute, PluginKind Kind)[] marks =
        [
            .. from attribute in type.GetAttributes()
               from kind in PluginKinds.All
               where attribute.AttributeClass.Is(kind.AttributeName())
               select (attribute, kind),
        ];

        // The pipeline comes here once for each attribute. The first speaks for the type.
        if (marks.Length == 0 || marks[0].Attribute.Location() != context.Attributes[0].Location())
        {
            return null;
        }

        var findings = new Findings();
        var site = new PluginSite(context.SemanticModel.Compilation, type, marks[0].Kind, findings, cancellation);
        bool canExtend = TypeCheck.CanExtend(site);
        foreach ((AttributeData attribute, PluginKind kind) in marks.Where(mark => mark.Kind != site.Kind))
        {
            findings.Report(DeclarationDiagnostics.SeveralKinds, attribute.Location(), type.Name, $"{site.Kind}", $"{kind}");
        }

        return new Declaration(site, ReadName(site, marks[0].Attribute), canExtend, [.. marks.Select(mark => mark.Kind)]);
    }

    /// <summary>The plugin. The body of a formula is a <see cref="FormulaTarget"/>, which has yet to be compiled.</summary>
    public static PluginModel? Read(PluginSite site, string name)
    {
        IReadOnlyList<FittedProperty> fitted = HyperparameterReader.Read(site);
        Construction construction = ConstructionReader.Read(site, fitted);
        PluginBody? body = site.Findings.HasFailed ? null : BodyReader.Read(site, fitted);
        return body is null || site.Findings.HasFailed
            ? null
            : new(TypeShell.Of(site.Type), site.Kind, name, DocComment.Summary(site.Type), construction, body);
    }

    private static NameClaim? ReadName(PluginSite site, AttributeData attribute)
    {
        if (attribute.ConstructorArguments is not { Length: 1 } arguments || arguments[0].Kind == TypedConstantKind.Error
            || attribute.ApplicationSyntaxReference?.GetSyntax(site.Cancellation)
                is not AttributeSyntax { ArgumentList: { } list })
        {
            return null;
        }

        Location location = list.Arguments[0].GetLocation();
        if (arguments[0].Value is string { Length: > 0 } name && name == name.Trim() && !name.Contains(':'))
        {
            return new NameClaim(site.Kind, name, site.Type.ToDisplayString(), location);
        }

        site.Findings.Report(DeclarationDiagnostics.InvalidName, location);
        return null;
    }
}
