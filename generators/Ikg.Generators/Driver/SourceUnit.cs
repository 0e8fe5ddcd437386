using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Generators.Driver;

/// <summary>
/// A top-level declaration, with the directives of its file that bear on it. It is read once for each edit of that.
/// </summary>
internal sealed class SourceUnit
{
    private static readonly ConditionalWeakTable<SyntaxTree, SourceUnit[]> _ofTrees = new();

    private readonly SyntaxNode[] _parts;
    private readonly SyntaxNode _declaration;

    private SourceUnit(SyntaxNode declaration)
    {
        _declaration = declaration;
        _parts = declaration is MemberDeclarationSyntax and not BaseNamespaceDeclarationSyntax
            ? [.. declaration.Ancestors().SelectMany(Context), declaration]
            : [];
        Names = declaration switch
        {
            UsingDirectiveSyntax or BaseNamespaceDeclarationSyntax => [Everywhere],
            DelegateDeclarationSyntax type => [type.Identifier.ValueText],
            _ => [((BaseTypeDeclarationSyntax)declaration).Identifier.ValueText, .. ExtensionNames(declaration)],
        };
    }

    /// <summary>The name of what bears on every file: a global using, or the mere existence of a namespace.</summary>
    public static string Everywhere => "";

    /// <summary>
    /// The names through which other code can come to use it: the type's own, and those of its extension members.
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Every name in it.</summary>
    public IReadOnlyList<string> Mentions => field ??=
    [
        .. (_declaration is UsingDirectiveSyntax ? [_declaration] : _parts).SelectMany(part => part.DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).Distinct()
            .SelectMany(name => new[] { name, name + nameof(Attribute) }),
    ];

    public string Text => field ??= _declaration switch
    {
        UsingDirectiveSyntax => _declaration.ToString(),
        BaseNamespaceDeclarationSyntax => string.Join(
            ".", _declaration.AncestorsAndSelf().OfType<BaseNamespaceDeclarationSyntax>().Reverse().Select(space => space.Name)),
        _ => string.Join(
            "\n", [_declaration.SyntaxTree.FilePath, .. Directives(), .. _parts.Select(part => part.ToFullString())]),
    };

    public static IReadOnlyList<SourceUnit> In(SyntaxTree tree) => _ofTrees.GetValue(tree, static tree =>
    [
        .. tree.GetRoot().DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
            .Where(node => node is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax or BaseNamespaceDeclarationSyntax
                or UsingDirectiveSyntax { GlobalKeyword.RawKind: not 0 })
            .Select(node => new SourceUnit(node)),
    ]);

    private static IEnumerable<SyntaxNode> Context(SyntaxNode outer) =>
        outer.ChildNodes().Where(node => node is UsingDirectiveSyntax or ExternAliasDirectiveSyntax or NameSyntax);

    private static IEnumerable<string> ExtensionNames(SyntaxNode type) =>
        from member in type.DescendantNodes(node => node == type || node is ExtensionBlockDeclarationSyntax)
        let first = (member as MethodDeclarationSyntax)?.ParameterList.Parameters.FirstOrDefault()
        where member.Parent is ExtensionBlockDeclarationSyntax || first?.Modifiers.Any(SyntaxKind.ThisKeyword) == true
        from token in member.ChildTokens()
        where token.IsKind(SyntaxKind.IdentifierToken)
        select token.ValueText;

    private IEnumerable<string> Directives()
    {
        DirectiveTriviaSyntax? next = _declaration.SyntaxTree.GetRoot().GetFirstDirective();
        for (; next?.SpanStart < _declaration.SpanStart; next = next.GetNextDirective())
        {
            yield return next.ToString();
        }
    }
}
