using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    /// <summary>A variable exists from the start of its block: a local function may assign it before its declaration.</summary>
    private Value Scope(IEnumerable<ILocalSymbol> locals, Func<Value> body)
    {
        _flow = locals.Aggregate(_flow, (flow, local) => flow.With(Slot(local), Value.Nothing));
        return body();
    }

    private Value Declare(IVariableDeclaratorOperation declarator)
    {
        if (declarator is { Symbol: { IsConst: false } local, Initializer.Value: var value })
        {
            Set(local, local.IsRef ? Unsupported(declarator, "copy the value instead of taking a reference") : Lower(value));
        }

        return Value.Nothing;
    }

    /// <summary>C# finds the place of an item before the value to put there.</summary>
    private Value Assign(ISimpleAssignmentOperation assignment) => ScratchItem(assignment.Target) is { } item
        ? Write(item, Lower(assignment.Value))
        : Assign(assignment.Target, Lower(assignment.Value));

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
            case var _ when ScratchItem(target) is { } item:
                return Write(item, value);
            default:
                // An array that could not be made has its error already.
                bool reported =
                    target.ChildOperations.FirstOrDefault() is ILocalReferenceOperation array && Lower(array) == Value.Invalid;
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

    private Value Update(ICompoundAssignmentOperation assignment) =>
        Update(assignment.Target, old => Binary(assignment, assignment.OperatorKind, old, Lower(assignment.Value))).New;

    private Value Update(IIncrementOrDecrementOperation step)
    {
        BinaryOperatorKind kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        Node one = _graph.Constant(1, Symbols.KindOf(step.Type) ?? ValueKind.Real);
        (Value old, Value updated) = Update(step.Target, value => Binary(step, kind, value, one));
        return step.IsPostfix ? old : updated;
    }

    private (Value Old, Value New) Update(IOperation target, Func<Value, Value> change)
    {
        if (ScratchItem(target) is { } item)
        {
            Value before = Element(item.List, [item.Index], target);
            return (before, Write(item, change(before)));
        }

        if (target is not (ILocalReferenceOperation or IParameterReferenceOperation))
        {
            return (Value.Invalid, Assign(target, Value.Invalid));
        }

        Value old = Lower(target);
        return (old, Assign(target, change(old)));
    }
}
