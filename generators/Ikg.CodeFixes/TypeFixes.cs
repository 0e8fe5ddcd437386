using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.CodeFixes;

internal static class TypeFixes
{
    public static IEnumerable<Fix> AddPartial(FaultSite site) => site.Node is TypeDeclarationSyntax type
        ? [new("Add 'partial'", type, Modifiers.Add(type, SyntaxKind.PartialKeyword))]
        : [];

    /// <summary>The message's advice quotes the modifier, when one is at fault.</summary>
    public static IEnumerable<Fix> RemoveModifier(FaultSite site) => site.Node is TypeDeclarationSyntax type
        ? site.Quoted(2).Select(keyword => new Fix($"Remove '{keyword}'", type, Modifiers.Remove(type, keyword)))
        : [];
}
