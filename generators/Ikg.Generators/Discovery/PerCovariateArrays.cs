using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Discovery;

/// <summary>
/// Finds the array settings that are meant to have one value for each covariate, so that a wrong length can be named: those
/// read as <c>a[j]</c> or <c>a[… ? 0 : j]</c> in a loop <c>for (…; j &lt; x.Length; …)</c>. An array that is read under a
/// condition, or whose length the formula otherwise looks at, may well be meant to be shorter.
/// </summary>
internal sealed class PerCovariateArrays(PluginSite site)
{
    /// <summary>What a parameter stands for when it is x or y. No member has this name.</summary>
    private const string Point = "";

    private readonly HashSet<ISymbol> _entered = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, string?> _meanings = new(SymbolEqualityComparer.Default);
    private readonly HashSet<string?> _measured = [];
    private readonly List<PerCovariateArray> _found = [];

    public static IEnumerable<PerCovariateArray> Find(PluginSite site, IMethodSymbol formula)
    {
        var search = new PerCovariateArrays(site);
        search.Enter(formula, formula.Parameters.Select(parameter => ((ISymbol)parameter, (string?)Point)));
        return search._found.Where(array => array.MayBeShared || !search._measured.Contains(array.Member)).Distinct();
    }

    private static bool IsGuarded(IOperation? operation) => operation is not null
        && (operation is IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation || IsGuarded(operation.Parent));

    private void Enter(IMethodSymbol method, IEnumerable<(ISymbol Parameter, string? Meaning)> arguments)
    {
        SyntaxNode? syntax = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(site.Cancellation);
        if (syntax is null || !site.Compilation.ContainsSyntaxTree(syntax.SyntaxTree) || !_entered.Add(method))
        {
            return;
        }

        foreach ((ISymbol parameter, string? meaning) in arguments)
        {
            _meanings[parameter] = meaning;
        }

        IOperation? body = site.Compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, site.Cancellation);
        foreach (IOperation operation in body.Descendants())
        {
            if (operation is IPropertyReferenceOperation { Property.Name: "Length" } length)
            {
                _measured.Add(Meaning(length.Instance));
            }
            else if (operation is IInvocationOperation call && !IsGuarded(call))
            {
                Enter(
                    call.TargetMethod,
                    call.Arguments.Select(argument => ((ISymbol)argument.Parameter!, Meaning(argument.Value))));
            }
            else if (operation is IForLoopOperation loop && CovariateCounter(loop) is { } counter)
            {
                ReadLoop(loop, counter);
            }
        }
    }

    private void ReadLoop(IForLoopOperation loop, ILocalSymbol counter)
    {
        bool IsCounter(IOperation? index) =>
            index is ILocalReferenceOperation used && SymbolEqualityComparer.Default.Equals(used.Local, counter);

        foreach (IArrayElementReferenceOperation element in loop.Body.Descendants().OfType<IArrayElementReferenceOperation>())
        {
            IOperation index = element.Indices[0];
            bool mayBeShared =
                index is IConditionalOperation { WhenTrue.ConstantValue.Value: 0 } choice && IsCounter(choice.WhenFalse);
            if ((mayBeShared || IsCounter(index)) && !IsGuarded(element)
                && Meaning(element.ArrayReference) is { Length: > 0 } member)
            {
                _found.Add(new PerCovariateArray(member, mayBeShared));
            }
        }
    }

    private ILocalSymbol? CovariateCounter(IForLoopOperation loop) =>
        loop.Condition is IBinaryOperation
        {
            OperatorKind: BinaryOperatorKind.LessThan,
            LeftOperand: ILocalReferenceOperation counter,
            RightOperand: IPropertyReferenceOperation { Property.Name: "Length" } length,
        }
        && Meaning(length.Instance) == Point
        && !loop.Body.Descendants().Any(step => step is IBranchOperation or IReturnOperation)
            ? counter.Local
            : null;

    private string? Meaning(IOperation? operation) => operation switch
    {
        IMemberReferenceOperation { Instance: IInstanceReferenceOperation, Member: var member }
            when member.DeclaredAccessibility != Accessibility.Private && site.CanReach(member) => member.Name,
        IParameterReferenceOperation reference when _meanings.TryGetValue(reference.Parameter, out string? meaning) => meaning,
        _ => null,
    };
}
