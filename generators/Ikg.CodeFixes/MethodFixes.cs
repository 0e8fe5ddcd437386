using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Formatting;

namespace Ikg.CodeFixes;

/// <summary>Fixes built from the declarations that the message quotes, so that the signatures are listed in one place.</summary>
internal static class MethodFixes
{
    public static IEnumerable<Fix> AddMethod(FaultSite site) => site.Node is TypeDeclarationSyntax type
        ? Wanted(site).Select(method => new Fix($"Add {method.Identifier.Text}", type, WithBraces(type).AddMembers(method)))
        : [];

    /// <summary>Takes the wanted types, and keeps the author's names where there is one for each parameter.</summary>
    public static IEnumerable<Fix> CorrectSignature(FaultSite site)
    {
        if (site.Node is not MethodDeclarationSyntax method || Wanted(site).FirstOrDefault() is not { } wanted)
        {
            yield break;
        }

        SeparatedSyntaxList<ParameterSyntax> own = method.ParameterList.Parameters, right = wanted.ParameterList.Parameters;
        ParameterListSyntax parameters = own.Count != right.Count
            ? wanted.ParameterList
            : wanted.ParameterList.ReplaceNodes(right, (each, _) => each.WithIdentifier(own[right.IndexOf(each)].Identifier));
        yield return new Fix(
            "Correct the signature",
            method,
            method.WithReturnType(wanted.ReturnType.WithTriviaFrom(method.ReturnType))
                .WithTypeParameterList(null)
                .WithParameterList(parameters.WithTriviaFrom(method.ParameterList)));
    }

    private static IEnumerable<MethodDeclarationSyntax> Wanted(FaultSite site) => site.Quoted(1)
        .Select(declaration =>
            SyntaxFactory.ParseMemberDeclaration($"private {declaration} => throw new NotImplementedException();"))
        .OfType<MethodDeclarationSyntax>()
        .Select(
            method => method.WithTrailingTrivia(SyntaxFactory.ElasticLineFeed).WithAdditionalAnnotations(Formatter.Annotation));

    private static TypeDeclarationSyntax WithBraces(TypeDeclarationSyntax type) => !type.OpenBraceToken.IsKind(SyntaxKind.None)
        ? type
        : type.WithSemicolonToken(default)
            .WithOpenBraceToken(SyntaxFactory.Token(SyntaxKind.OpenBraceToken))
            .WithCloseBraceToken(SyntaxFactory.Token(SyntaxKind.CloseBraceToken).WithTrailingTrivia(type.GetTrailingTrivia()));
}
