using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

/// <summary>A place in the author's code where a variable, member or method's result takes a value made from others.</summary>
internal sealed record Transfer(ISymbol Target, IReadOnlyList<ISymbol> Sources, bool IsInitializer = false)
{
    /// <summary>The method or accessor that it stands in.</summary>
    public IMethodSymbol? Method { get; init; }

    public static IEnumerable<Transfer> In(IOperation operation) => operation switch
    {
        IFieldInitializerOperation field =>
            From(field.InitializedFields, field.Value).Select(t => t with { IsInitializer = true }),
        IPropertyInitializerOperation property =>
            From(property.InitializedProperties, property.Value).Select(t => t with { IsInitializer = true }),
        IVariableDeclaratorOperation { Initializer: { } initializer } local => From([local.Symbol], initializer),
        IForEachLoopOperation loop => From(loop.Locals, loop.Collection),
        IAssignmentOperation assignment => Assigned(assignment.Target, assignment.Value),
        IReturnOperation { ReturnedValue: { } value } => Returned(value),
        IInvocationOperation call => From(Outputs(call).SelectMany(Written), call),
        IArgumentOperation { Parameter: { ContainingSymbol.IsStatic: false } parameter } argument =>
            From([parameter], argument.Value),
        _ => [],
    };

    /// <summary>Each call accounts for its own arguments, so one shared check does not tie its callers together.</summary>
    private static IEnumerable<Transfer> Returned(IOperation value) =>
        value.SemanticModel?.GetEnclosingSymbol(value.Syntax.SpanStart) is IMethodSymbol owner
            ? [new(
                owner.AssociatedSymbol ?? owner,
                [.. Read(value).Concat(Conditions(value)).Where(source => source is not IParameterSymbol)])]
            : [];

    /// <summary>A call may store in a ref that it is given, and one that returns nothing in its receiver or an array.</summary>
    private static IEnumerable<IOperation?> Outputs(IInvocationOperation call) =>
    [
        call.TargetMethod is { ReturnsVoid: true, Name: not "CopyTo" } ? call.Instance : null,
        .. from argument in call.Arguments
           where argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out
               || (call.TargetMethod.ReturnsVoid && MayBeFilled(argument))
           select argument.Value,
    ];

    private static bool MayBeFilled(IArgumentOperation argument) =>
        argument.Value.Type is IArrayTypeSymbol or { SpecialType: SpecialType.System_Array } or { Name: "Span" }
        && argument.Parameter?.Name is not ("source" or "sourceArray");

    private static IEnumerable<Transfer> Assigned(IOperation target, IOperation value) =>
        target is ITupleOperation targets && (value is IConversionOperation cast ? cast.Operand : value) is ITupleOperation values
            ? targets.Elements.Zip(values.Elements, Assigned).SelectMany(transfers => transfers)
            : From(Written(target), value)
                .Select(transfer => transfer with { Sources = [.. transfer.Sources, .. Conditions(target)] });

    /// <summary>What decides whether a statement runs: <c>if (Shape > 1) _steep = true;</c> stores from Shape.</summary>
    private static IEnumerable<ISymbol> Conditions(IOperation operation) => operation.Parent switch
    {
        null => [],
        IConditionalOperation branch => Read(branch.Condition).Concat(Conditions(branch)),
        ISwitchOperation branch => Read(branch.Value).Concat(Conditions(branch)),
        var parent => Conditions(parent),
    };

    private static IEnumerable<Transfer> From(IEnumerable<ISymbol> targets, IOperation value) =>
        targets.Select(target => new Transfer(target, [.. Read(value)]));

    private static IEnumerable<ISymbol> Written(IOperation? target) => target switch
    {
        IArrayElementReferenceOperation element => Written(element.ArrayReference),
        IConversionOperation conversion => Written(conversion.Operand),
        IInvocationOperation { TargetMethod.Name: "AsSpan" } view => Written(view.Arguments.FirstOrDefault()?.Value),
        ITupleOperation or IDeclarationExpressionOperation => target.ChildOperations.SelectMany(Written),
        IMemberReferenceOperation { Instance: not (null or IInstanceReferenceOperation) } member => Written(member.Instance),
        _ => SymbolOf(target) is { } symbol ? [symbol] : [],
    };

    /// <summary>The length of a hyperparameter array is not fitted, so it may be stored.</summary>
    private static IEnumerable<ISymbol> Read(IOperation value) =>
        value.DescendantsAndSelf().Where(part => part.Parent is not IPropertyReferenceOperation { Property.Name: "Length" })
            .Select(SymbolOf).OfType<ISymbol>();

    private static ISymbol? SymbolOf(IOperation? operation) => operation switch
    {
        IFieldReferenceOperation { Field.AssociatedSymbol: { } property } => property,
        IMemberReferenceOperation member => member.Member,
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IInvocationOperation call => call.TargetMethod,

        // Whatever is given the plugin itself may read its hyperparameters; the type stands for that.
        IInstanceReferenceOperation { Parent: not (IMemberReferenceOperation or IInvocationOperation) } self => self.Type,
        _ => null,
    };
}
