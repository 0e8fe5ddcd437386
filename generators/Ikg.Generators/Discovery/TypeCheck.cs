using Ikg.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators.Discovery;

/// <summary>Checks that a type is one that generated code can join and create.</summary>
internal static class TypeCheck
{
    /// <summary>
    /// Reports what is wrong with the type, and says whether a generated part could still give it an interface.
    /// </summary>
    public static bool CanExtend(PluginSite site)
    {
        INamedTypeSymbol type = site.Type;
        INamedTypeSymbol[] levels = [.. type.WithContainingTypes()];
        INamedTypeSymbol? fileLocal = levels.FirstOrDefault(level => level.IsFileLocal);
        (INamedTypeSymbol Culprit, string What, string Advice)? fault =
            fileLocal is not null ? (fileLocal, "file-local", "remove 'file'")
            : type.IsStatic ? (type, "static", "remove 'static'")
            : type.IsRefLikeType ? (type, "a ref struct", "remove 'ref'")
            : type.IsAbstract ? (type, "abstract", "move the attribute to a class that derives from it")
            : levels.FirstOrDefault(level => level.Arity > 0) is { } generic
                ? (generic, "generic", "remove the type parameters, or move the attribute to a type that has none")
            : null;
        if (fault is var (culprit, what, advice))
        {
            site.Findings.Report(DeclarationDiagnostics.UnsupportedType, culprit.Location(), culprit.Name, what, advice);
        }

        TypeDeclarationSyntax? closed = levels
            .SelectMany(level => level.DeclaringSyntaxReferences)
            .Select(reference => reference.GetSyntax(site.Cancellation))
            .OfType<TypeDeclarationSyntax>()
            .FirstOrDefault(declaration => !declaration.Modifiers.Any(SyntaxKind.PartialKeyword));
        if (closed is not null)
        {
            site.Findings.Report(DeclarationDiagnostics.NotPartial, closed.Identifier.GetLocation(), closed.Identifier.ValueText);
        }

        return closed is null && fileLocal is null && !type.IsStatic && !type.IsRefLikeType;
    }
}
