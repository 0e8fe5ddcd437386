using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.CodeFixes;

/// <summary>Edits a declaration's modifiers, and keeps the indentation and comments that its first word carries.</summary>
internal static class Modifiers
{
    public static MemberDeclarationSyntax Add(MemberDeclarationSyntax member, SyntaxKind keyword) =>
        Edit(member, modifiers => modifiers.Add(SyntaxFactory.Token(default, keyword, [SyntaxFactory.Space])));

    public static MemberDeclarationSyntax Remove(MemberDeclarationSyntax member, string keyword) =>
        Edit(member, modifiers => [.. modifiers.Where(modifier => modifier.Text != keyword)]);

    private static MemberDeclarationSyntax Edit(MemberDeclarationSyntax member, Func<SyntaxTokenList, SyntaxTokenList> edit)
    {
        MemberDeclarationSyntax body = member.WithAttributeLists([]), bare = body.WithoutLeadingTrivia();
        return bare.WithModifiers(edit(bare.Modifiers))
            .WithLeadingTrivia(body.GetLeadingTrivia())
            .WithAttributeLists(member.AttributeLists);
    }
}
