using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Discovery;

/// <summary>Finds the arrays that are meant to have one value for each covariate, so that a wrong length can be named.</summary>
internal static class PerCovariateArrays
{
    /// <summary>
    /// The array members read as <c>a[j]</c> directly in a loop <c>for (…; j &lt; x.Length; …)</c>. One that is read under
    /// a condition, or whose length the formula looks at, may well be meant to be shorter.
    /// </summary>
    public static IEnumerable<string> Find(PluginSite site, IMethodSymbol method)
    {
        SyntaxNode? syntax = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(site.Cancellation);
        if (syntax is null || !site.Compilation.ContainsSyntaxTree(syntax.SyntaxTree))
        {
            return [];
        }

        IOperation[] body = [.. site.Compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax).Descendants()];
        IEnumerable<string> indexed =
            from loop in body.OfType<IForLoopOperation>()
            where !loop.Body.Descendants().Any(step => step is IBranchOperation or IReturnOperation)
            from element in loop.Body.Descendants().OfType<IArrayElementReferenceOperation>()
            where element.Indices.Length == 1 && CountsCovariates(loop, element.Indices[0], method) && !IsGuarded(element, loop)
            select OwnMember(element.ArrayReference);
        IEnumerable<string?> measured = body.OfType<IPropertyReferenceOperation>().Select(length => OwnMember(length.Instance));
        return indexed.Except(measured).OfType<string>();
    }

    private static bool CountsCovariates(IForLoopOperation loop, IOperation index, IMethodSymbol method) =>
        index is ILocalReferenceOperation used
        && loop.Condition is IBinaryOperation
        {
            OperatorKind: BinaryOperatorKind.LessThan,
            LeftOperand: ILocalReferenceOperation counter,
            RightOperand: IPropertyReferenceOperation { Property.Name: "Length", Instance: IParameterReferenceOperation point },
        }
        && SymbolEqualityComparer.Default.Equals(used.Local, counter.Local)
        && SymbolEqualityComparer.Default.Equals(point.Parameter.ContainingSymbol, method);

    private static bool IsGuarded(IOperation operation, IOperation loop) => operation != loop
        && (operation is IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation || IsGuarded(operation.Parent!, loop));

    private static string? OwnMember(IOperation? operation) =>
        operation is IMemberReferenceOperation { Instance: IInstanceReferenceOperation } reference
        && reference.Member.DeclaredAccessibility != Accessibility.Private
            ? reference.Member.Name
            : null;
}
