using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.CodeFixes;

/// <summary>Fixes to the declaration of a member that a formula uses, which may be in another file.</summary>
internal static class MemberFixes
{
    public static IEnumerable<Fix> MakeReadOnly(FaultSite site) => Declaration(site) switch
    {
        VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax { Declaration.Variables.Count: 1 } field }
            when !field.Modifiers.Any(SyntaxKind.ReadOnlyKeyword) =>
            [new("Make it readonly", field, Modifiers.Add(field, SyntaxKind.ReadOnlyKeyword))],
        PropertyDeclarationSyntax { AccessorList.Accessors: var accessors } property =>
            from setter in accessors
            where setter is { Keyword.Text: "set", Body: null, ExpressionBody: null }
            select new Fix("Remove its setter", property, property.RemoveNode(setter, SyntaxRemoveOptions.KeepNoTrivia)!),
        _ => [],
    };

    public static IEnumerable<Fix> RemoveVirtual(FaultSite site) =>
        Declaration(site) is MemberDeclarationSyntax member && member.Modifiers.Any(SyntaxKind.VirtualKeyword)
            ? [new("Remove 'virtual'", member, Modifiers.Remove(member, "virtual"))]
            : [];

    private static SyntaxNode? Declaration(FaultSite site) =>
        (site.Model.GetSymbolInfo(site.Node).Symbol ?? site.Model.GetDeclaredSymbol(site.Node))
            ?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
}
