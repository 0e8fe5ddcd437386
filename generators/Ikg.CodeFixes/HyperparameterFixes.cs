using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.CodeFixes;

internal static class HyperparameterFixes
{
    public static IEnumerable<Fix> RemoveAttribute(FaultSite site) =>
        from list in site.Node.ChildNodes().OfType<AttributeListSyntax>()
        from attribute in list.Attributes
        where site.Model.GetTypeInfo(attribute).Type?.ToDisplayString() == "Ikg.HyperparameterAttribute"
        select new Fix(
            "Remove [Hyperparameter]",
            site.Node,
            site.Node.RemoveNode<SyntaxNode>(list.Attributes.Count == 1 ? list : attribute, SyntaxRemoveOptions.KeepNoTrivia)!
                .WithLeadingTrivia(site.Node.GetLeadingTrivia()));

    public static IEnumerable<Fix> SwapBounds(FaultSite site)
    {
        if (site.Node is AttributeSyntax { ArgumentList: { Arguments.Count: 2 } list })
        {
            ExpressionSyntax first = list.Arguments[0].Expression, second = list.Arguments[1].Expression;
            if (!Equals(site.Model.GetConstantValue(first).Value, site.Model.GetConstantValue(second).Value)
                && new[] { first, second }.All(bound => site.Model.GetConstantValue(bound).Value is not double value || value - value == 0))
            {
                yield return new Fix("Swap the bounds", list, list.ReplaceNodes([first, second], (bound, _) => bound == first ? second : first));
            }
        }
    }
}
