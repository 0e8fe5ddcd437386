using System.Globalization;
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
            double? Value(ExpressionSyntax bound) =>
                (site.Model.GetConstantValue(bound).Value as IConvertible)?.ToDouble(CultureInfo.InvariantCulture);
            if (Value(first) > Value(second))
            {
                yield return new Fix(
                    "Swap the bounds", list, list.ReplaceNodes([first, second], (bound, _) => bound == first ? second : first));
            }
        }
    }
}
