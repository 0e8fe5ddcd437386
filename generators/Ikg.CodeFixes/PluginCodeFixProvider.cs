using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Ikg.CodeFixes;

/// <summary>Offers the fixes for those IKG diagnostics that need no judgement.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class PluginCodeFixProvider : CodeFixProvider
{
    private static readonly Dictionary<string, Func<FaultSite, IEnumerable<Fix>>> Fixes = new()
    {
        ["IKG001"] = TypeFixes.AddPartial,
        ["IKG002"] = TypeFixes.RemoveModifier,
        ["IKG003"] = MethodFixes.AddMethod,
        ["IKG004"] = MethodFixes.CorrectSignature,
        ["IKG009"] = HyperparameterFixes.RemoveAttribute,
        ["IKG010"] = HyperparameterFixes.SwapBounds,
        ["IKG105"] = MemberFixes.MakeReadOnly,
        ["IKG112"] = MemberFixes.RemoveVirtual,
    };

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [.. Fixes.Keys];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        SyntaxNode root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            SyntaxNode node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            foreach (Fix fix in Fixes[diagnostic.Id](new FaultSite(diagnostic, node, model)))
            {
                if (context.Document.Project.Solution.GetDocument(fix.Original.SyntaxTree) is { } document)
                {
                    context.RegisterCodeFix(CodeAction.Create(fix.Title, _ => fix.ApplyAsync(document), fix.Title), diagnostic);
                }
            }
        }
    }
}
