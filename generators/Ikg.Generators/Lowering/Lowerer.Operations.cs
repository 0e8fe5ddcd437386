using System.Globalization;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private const string UseKnownTypes =
        "compute with double, int, bool and enums, and read them from arrays, lists and settings";

    private Value Lower(IOperation operation)
    {
        Value value = Dispatch(operation);
        if (value is Scalar { Node: { IsConstant: false } node } && IsWork(operation))
        {
            Spend(Costs.OfScalar(node.Op == Op.Not ? node[0] : node));
        }

        // A stored long that is only converted may have any size.
        return IsLong(operation.Type) && (operation.Parent is not IConversionOperation cast || IsLong(cast.Type))
            ? SettleLong(value, operation)
            : value;
    }

    /// <summary>Whether an operation computes its value, rather than naming or choosing one that has been counted.</summary>
    private static bool IsWork(IOperation operation) => operation is IInvocationOperation { TargetMethod: var method }
        ? IsMath(method) || DeclaredFunction.IsDeclared(method)
        : operation is IBinaryOperation or ICompoundAssignmentOperation or IArrayElementReferenceOperation
            or IPropertyReferenceOperation { Property.IsIndexer: true };

    private void Spend(double cost) => _flow = _flow with { Cost = _flow.Cost + cost };

    /// <summary>The list of what a formula may contain.</summary>
    private Value Dispatch(IOperation operation)
    {
        Step();
        if (operation.ConstantValue is { HasValue: true, Value: { } constant } && Symbols.KindOf(operation.Type) is { } kind)
        {
            return _graph.Constant(Convert.ToDouble(constant, CultureInfo.InvariantCulture), kind);
        }

        return operation switch
        {
            { ConstantValue.Value: long whole } when IsLong(operation.Type) => LongConstant(whole, operation),
            IBlockOperation block => Scope(block.Locals, () => Sequence(block.Operations)),
            IExpressionStatementOperation statement => Lower(statement.Operation),
            IVariableDeclarationGroupOperation group => Sequence(group.Declarations.SelectMany(d => d.Declarators)),
            IVariableDeclaratorOperation declarator => Declare(declarator),
            IEmptyOperation or ILocalFunctionOperation => Value.Nothing,
            IReturnOperation { Kind: OperationKind.Return } exit =>
                Return(exit.ReturnedValue is null ? Value.Nothing : Lower(exit.ReturnedValue)),
            IThrowOperation thrown => Throw(thrown),
            IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump when _labels.ContainsKey(jump.Target) =>
                Jump(_labels[jump.Target]),
            IConditionalOperation { IsRef: false } choice => Conditional(choice),
            ISwitchOperation statement => Scope(statement.Locals, () => Switch(statement)),
            ISwitchExpressionOperation expression => Switch(expression, Lower(expression.Value), 0),
            IIsPatternOperation test => Match(Lower(test.Value), test.Pattern),
            IForLoopOperation loop => For(loop),
            IForEachLoopOperation { IsAsynchronous: false } loop => ForEach(loop),

            ISimpleAssignmentOperation { IsRef: false } assignment => Assign(assignment),
            IDeconstructionAssignmentOperation assignment => Assign(assignment),
            ICompoundAssignmentOperation assignment => Update(assignment),
            IIncrementOrDecrementOperation step => Update(step),
            IBinaryOperation binary => Binary(binary),
            ITupleBinaryOperation comparison => Compare(comparison),
            IUnaryOperation unary => Unary(unary),
            IConversionOperation conversion => Conversion(conversion),
            ICoalesceOperation coalesce => Coalesce(coalesce),
            IInvocationOperation call => Call(call),

            ILocalReferenceOperation local => Variable(local.Local),
            IParameterReferenceOperation parameter => Parameter(parameter),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => _frame!.Self,
            IFieldReferenceOperation field => Field(field),
            IPropertyReferenceOperation property => Property(property),
            IArrayElementReferenceOperation element when !IsCopy(element.Indices[0], element.Type) =>
                Index(element, element.ArrayReference, element.Indices),
            IImplicitIndexerReferenceOperation element when !IsCopy(element.Argument, element.Type) =>
                Index(element, element.Instance, [element.Argument]),
            _ when IsScratch(operation) => Allocate(operation),
            ITupleOperation tuple => ItemsOf(tuple.Elements),
            ICollectionExpressionOperation list when AtDefaults || Symbols.IsSpan(list.Type) => ItemsOf(list.Elements),
            IArrayCreationOperation { Initializer: { } items } when AtDefaults => ItemsOf(items.ElementValues),
            IArrayInitializerOperation items when AtDefaults => ItemsOf(items.ElementValues),
            IDefaultValueOperation when Symbols.KindOf(operation.Type) is { } zero => _graph.Constant(0, zero),
            _ => Refuse(operation),
        };
    }

    private Value Conditional(IConditionalOperation choice)
    {
        Node condition = Lower(choice.Condition, ValueKind.Boolean);
        var before = _contents;
        Value value = Branch(
            condition, () => Lower(choice.WhenTrue), () => choice.WhenFalse is null ? Value.Nothing : Lower(choice.WhenFalse));
        return MergeAllocations(value, before);
    }

    /// <summary>A range of a span is a view; a range of anything else is a new object.</summary>
    private static bool IsCopy(IOperation index, ITypeSymbol? result) => index is IRangeOperation && !Symbols.IsSpan(result);

    private Value Refuse(IOperation operation) => operation switch
    {
        IInvalidOperation => Error(FormulaDiagnostics.Unresolved, operation),
        IObjectCreationOperation { Type.IsValueType: true } =>
            Unsupported(operation, "keep its parts in local variables or a tuple"),
        IObjectCreationOperation or IArrayCreationOperation or ICollectionExpressionOperation or IAnonymousObjectCreationOperation
            or IInterpolatedStringOperation or IArrayElementReferenceOperation or IWithOperation =>
            Error(FormulaDiagnostics.Allocation, operation),
        IDelegateCreationOperation or IAnonymousFunctionOperation => Unsupported(operation, "write it as a local function"),
        IWhileLoopOperation loop => LoopError(loop, "write it as a for loop with a largest count, and leave it with break"),
        IBranchOperation or ILabeledOperation => Unsupported(operation, "use if, break, continue or return"),
        IConditionalAccessOperation => Unsupported(operation, "test it with 'is null' instead"),
        { Type: not null } when Symbols.KindOf(operation.Type) is null => Unsupported(operation, UseKnownTypes),
        _ => Unsupported(
            operation, "rewrite it with arithmetic, branches and for loops, or move it to a method marked [Derivative]"),
    };

    private Value Sequence(IEnumerable<IOperation> statements)
    {
        foreach (IOperation statement in statements.TakeWhile(_ => !_flow.IsDead))
        {
            if (statement.Parent == _frame?.Body)
            {
                _frame?.Reached = Reached;
            }

            Lower(statement);
        }

        return Value.Nothing;
    }

    private Items ItemsOf(IEnumerable<IOperation> items) => new(new(items.Select(Lower)));
}
