using System.Globalization;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private const string UseKnownTypes = "compute with double, int, bool and enums, and read them from arrays, lists and settings";

    /// <summary>The list of what a formula may contain.</summary>
    private Value Lower(IOperation operation)
    {
        Step();
        if (operation.ConstantValue is { HasValue: true, Value: { } constant } && Symbols.KindOf(operation.Type) is { } kind)
        {
            return _graph.Constant(Convert.ToDouble(constant, CultureInfo.InvariantCulture), kind);
        }

        return operation switch
        {
            IBlockOperation block => Sequence(block.Operations),
            IExpressionStatementOperation statement => Lower(statement.Operation),
            IVariableDeclarationGroupOperation group => Sequence(group.Declarations.SelectMany(d => d.Declarators)),
            IVariableDeclaratorOperation declarator => Declare(declarator),
            IEmptyOperation or ILocalFunctionOperation => Value.Nothing,
            IReturnOperation { Kind: OperationKind.Return } exit =>
                Return(exit.ReturnedValue is null ? Value.Nothing : Lower(exit.ReturnedValue)),
            IThrowOperation thrown => Throw(thrown),
            IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump when _labels.ContainsKey(jump.Target) =>
                Jump(_labels[jump.Target]),
            IConditionalOperation { IsRef: false } choice => Branch(
                Lower(choice.Condition, ValueKind.Boolean),
                () => Lower(choice.WhenTrue),
                () => choice.WhenFalse is null ? Value.Nothing : Lower(choice.WhenFalse)),
            ISwitchOperation statement => Switch(statement),
            ISwitchExpressionOperation expression => Switch(expression, Lower(expression.Value), 0),
            IIsPatternOperation test => Match(Lower(test.Value), test.Pattern),
            IForLoopOperation loop => For(loop),
            IForEachLoopOperation { IsAsynchronous: false } loop => ForEach(loop),

            ISimpleAssignmentOperation { IsRef: false } assignment => Assign(assignment.Target, Lower(assignment.Value)),
            IDeconstructionAssignmentOperation assignment => Assign(assignment.Target, Lower(assignment.Value)),
            ICompoundAssignmentOperation assignment => Update(assignment),
            IIncrementOrDecrementOperation step => Update(step),
            IBinaryOperation binary => Binary(binary),
            IUnaryOperation unary => Unary(unary),
            IConversionOperation conversion => Conversion(conversion),
            ICoalesceOperation coalesce => Coalesce(coalesce),
            IInvocationOperation call => Call(call),

            ILocalReferenceOperation local => _flow[Slot(local.Local)],
            IParameterReferenceOperation parameter => Parameter(parameter),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => _frame!.Self,
            IFieldReferenceOperation field => Field(field),
            IPropertyReferenceOperation property => Property(property),
            IArrayElementReferenceOperation element when !IsCopy(element.Indices[0], element.Type) =>
                Index(element, element.ArrayReference, element.Indices),
            IImplicitIndexerReferenceOperation element when !IsCopy(element.Argument, element.Type) =>
                Index(element, element.Instance, [element.Argument]),
            ITupleOperation tuple => ItemsOf(tuple.Elements),
            ICollectionExpressionOperation list when AtDefaults || Symbols.IsSpan(list.Type) => ItemsOf(list.Elements),
            IArrayCreationOperation { Initializer: { } items } when AtDefaults => ItemsOf(items.ElementValues),
            IArrayInitializerOperation items when AtDefaults => ItemsOf(items.ElementValues),
            IDefaultValueOperation when Symbols.KindOf(operation.Type) is { } zero => _graph.Constant(0, zero),
            _ => Refuse(operation),
        };
    }

    /// <summary>A range of a span is a view; a range of anything else is a new object.</summary>
    private static bool IsCopy(IOperation index, ITypeSymbol? result) => index is IRangeOperation && !Symbols.IsSpan(result);

    private Value Refuse(IOperation operation) => operation switch
    {
        IInvalidOperation => Error(FormulaDiagnostics.Unresolved, operation),
        IObjectCreationOperation { Type.IsValueType: true } => Unsupported(operation, "keep its parts in local variables or a tuple"),
        IObjectCreationOperation or IArrayCreationOperation or ICollectionExpressionOperation or IAnonymousObjectCreationOperation
            or IInterpolatedStringOperation or IArrayElementReferenceOperation or IWithOperation =>
            Error(FormulaDiagnostics.Allocation, operation),
        IDelegateCreationOperation or IAnonymousFunctionOperation => Unsupported(operation, "write it as a local function"),
        IWhileLoopOperation loop => LoopError(loop, "write it as a for loop with a largest count, and leave it with break"),
        IBranchOperation or ILabeledOperation => Unsupported(operation, "use if, break, continue or return"),
        IConditionalAccessOperation => Unsupported(operation, "test it with 'is null' instead"),
        { Syntax: Microsoft.CodeAnalysis.CSharp.Syntax.StackAllocArrayCreationExpressionSyntax } =>
            Error(FormulaDiagnostics.Allocation, operation),
        { Type: not null } when Symbols.KindOf(operation.Type) is null => Unsupported(operation, UseKnownTypes),
        _ => Unsupported(operation, "rewrite it with arithmetic, branches and for loops, or move it to a method marked [Derivative]"),
    };

    private Value Sequence(IEnumerable<IOperation> statements)
    {
        foreach (IOperation statement in statements.TakeWhile(_ => !_flow.IsDead))
        {
            Lower(statement);
        }

        return Value.Nothing;
    }

    private Items ItemsOf(IEnumerable<IOperation> items) => new(new(items.Select(Lower)));

    private Value Declare(IVariableDeclaratorOperation declarator)
    {
        Set(declarator.Symbol, declarator switch
        {
            { Symbol.IsConst: true } or { Initializer: null } => Value.Nothing,
            { Symbol.RefKind: not RefKind.None } => Unsupported(declarator, "copy the value instead of taking a reference"),
            _ => Lower(declarator.Initializer.Value),
        });
        return Value.Nothing;
    }

    private Value Assign(IOperation target, Value value)
    {
        switch (target)
        {
            case ILocalReferenceOperation local:
                Set(local.Local, value);
                return value;
            case IParameterReferenceOperation { Parameter: var parameter } when _flow.Variables.ContainsKey(Slot(parameter)):
                Set(parameter, value);
                return value;
            case IDeclarationExpressionOperation declaration:
                return Assign(declaration.Expression, value);
            case IDiscardOperation:
                return value;
            case ITupleOperation tuple:
                return Deconstruct(tuple, value);
            default:
                // An array that could not be made has its error already.
                bool reported = target.ChildOperations.FirstOrDefault() is ILocalReferenceOperation array && Lower(array) == Value.Invalid;
                return reported ? Value.Invalid
                    : Error(target is IInvalidOperation ? FormulaDiagnostics.Unresolved : FormulaDiagnostics.SideEffect, target);
        }
    }

    private Value Deconstruct(ITupleOperation targets, Value value)
    {
        Items? items = value is Items tuple && tuple.Values.Count == targets.Elements.Length ? tuple : null;
        Value rest = items is not null || value == Value.Invalid ? value : Unsupported(targets, "read its members one by one");
        for (int i = 0; i < targets.Elements.Length; i++)
        {
            Assign(targets.Elements[i], items is null ? rest : Widen(items.Values[i], targets.Elements[i].Type));
        }

        return rest;
    }

    private Value Update(ICompoundAssignmentOperation assignment)
    {
        if (assignment.Target is not (ILocalReferenceOperation or IParameterReferenceOperation))
        {
            return Assign(assignment.Target, Value.Invalid);
        }

        Value old = Lower(assignment.Target);
        return Assign(assignment.Target, Binary(assignment, assignment.OperatorKind, old, Lower(assignment.Value)));
    }

    private Value Update(IIncrementOrDecrementOperation step)
    {
        if (step.Target is not (ILocalReferenceOperation or IParameterReferenceOperation))
        {
            return Assign(step.Target, Value.Invalid);
        }

        Value old = Lower(step.Target);
        BinaryOperatorKind kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        Value updated = Assign(step.Target, Binary(step, kind, old, _graph.Constant(1, Symbols.KindOf(step.Type) ?? ValueKind.Real)));
        return step.IsPostfix ? old : updated;
    }
}
