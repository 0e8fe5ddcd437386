using Microsoft.CodeAnalysis;

namespace Ikg.CodeFixes;

/// <summary>One node to replace.</summary>
internal sealed class Fix(string title, SyntaxNode original, SyntaxNode replacement)
{
    public string Title => title;

    public SyntaxNode Original => original;

    public async Task<Document> ApplyAsync(Document document)
    {
        SyntaxNode root = await original.SyntaxTree.GetRootAsync().ConfigureAwait(false);
        return document.WithSyntaxRoot(root.ReplaceNode(original, replacement));
    }
}
