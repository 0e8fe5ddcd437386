using Microsoft.CodeAnalysis;

namespace Ikg.CodeFixes;

/// <summary>A diagnostic, and the syntax that it points at.</summary>
internal sealed class FaultSite(Diagnostic diagnostic, SyntaxNode node, SemanticModel model)
{
    public SyntaxNode Node => node;

    public SemanticModel Model => model;

    /// <summary>The parts of a message argument that stand in single quotes.</summary>
    public IEnumerable<string> Quoted(int argument) =>
        (diagnostic.Properties.TryGetValue($"{argument}", out string? text) ? text ?? "" : "")
            .Split('\'')
            .Where((_, index) => index % 2 == 1);
}
