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
            Set(local, local.IsRef ? Refer(value, local.RefKind) : Lower(value));
        }

        return Value.Nothing;
    }

    private Value Variable(ISymbol symbol) =>
        _flow[Slot(symbol)] is Reference reference ? Load(reference.Place) : _flow[Slot(symbol)];

    /// <summary>What cannot be assigned cannot change, so a read-only reference to it is its value.</summary>
    private Value Refer(IOperation target, RefKind kind)
    {
        if (SpanItem(target) is null && target is IInvocationOperation { TargetMethod.RefKind: not RefKind.None }
            or IPropertyReferenceOperation { Property.RefKind: not RefKind.None })
        {
            return Unsupported(target, "copy the value that the reference leads to, or take the reference here");
        }

        if (kind is not (RefKind.Ref or RefKind.Out) && !IsAssignable(target))
        {
            return Lower(target);
        }

        // Taking a reference checks the index, and an out variable must exist for the callee to assign it.
        Place place = Locate(target);
        Value held = Load(place);
        if (place is VariablePlace variable)
        {
            Set(variable.Symbol, held);
        }

        return held == Value.Invalid ? held : new Reference(place);
    }

    /// <summary>An extension member may take its receiver by reference.</summary>
    private Value Receiver(IOperation instance, ISymbol member) =>
        member.ContainingType?.ExtensionParameter is { RefKind: not RefKind.None and var kind }
            ? Refer(instance, kind)
            : Lower(instance);

    private bool IsAssignable(IOperation target) => target switch
    {
        ILocalReferenceOperation { Local.IsConst: false } => true,
        IParameterReferenceOperation reference => _flow.Variables.ContainsKey(Slot(reference.Parameter)),
        IFieldReferenceOperation { Instance: { } tuple } field => ElementIndex(field.Field) >= 0 && IsAssignable(tuple),
        _ => SpanItem(target) is not null,
    };

    private static (IOperation Span, IOperation Index)? SpanItem(IOperation target) => target switch
    {
        IPropertyReferenceOperation { Arguments.Length: 1, Instance: { } span } item when Symbols.IsSpan(span.Type) =>
            (span, item.Arguments[0].Value),
        IImplicitIndexerReferenceOperation { Argument: not IRangeOperation } item when Symbols.IsSpan(item.Instance.Type) =>
            (item.Instance, item.Argument),
        _ => null,
    };

    private Place Locate(IOperation target)
    {
        switch (target)
        {
            case IDeclarationExpressionOperation declaration:
                return Locate(declaration.Expression);
            case IDiscardOperation:
                return new Nowhere(Value.Nothing);
            case ITupleOperation tuple:
                return new SeveralPlaces(tuple, [.. tuple.Elements.Select(Locate)]);
            case ILocalReferenceOperation local:
                return Named(local.Local);
            case IParameterReferenceOperation reference when IsAssignable(target):
                return Named(reference.Parameter);
            case IFieldReferenceOperation { Field: var field } element when IsAssignable(target):
                return new ElementPlace(
                    Locate(element.Instance!), ElementIndex(field), field.ContainingType.TupleElements.Length);
            case var _ when SpanItem(target) is var (span, index):
                Value list = Lower(span);
                Node position = PositionIn(list, index, target);
                return new ItemPlace(AfterArguments(span, list), position, target);
            default:
                // An array that could not be made has its error already.
                bool reported =
                    target.ChildOperations.FirstOrDefault() is ILocalReferenceOperation array && Lower(array) == Value.Invalid;
                return new Nowhere(reported ? Value.Invalid
                    : Error(target is IInvalidOperation ? FormulaDiagnostics.Unresolved : FormulaDiagnostics.SideEffect, target));
        }

        Place Named(ISymbol symbol) => (_flow[Slot(symbol)] as Reference)?.Place ?? new VariablePlace(symbol);
    }

    private Value Load(Place place) => place switch
    {
        VariablePlace variable => _flow[Slot(variable.Symbol)],
        ItemPlace item => Element(item.List, [item.Index], item.Access),
        ElementPlace element => Each(Load(element.Tuple), tuple => (tuple as Items)?.Values[element.Index] ?? Value.Nothing),
        _ => (place as Nowhere)?.Content ?? Value.Nothing,
    };

    private Value Store(Place place, Value value)
    {
        switch (place)
        {
            case VariablePlace variable:
                Set(variable.Symbol, value);
                return value;
            case ItemPlace item:
                return Write(item, value);
            case ElementPlace(var tuple, int index, int count):
                Value old = Load(tuple);
                Store(tuple, new Items(new(Enumerable.Range(0, count).Select(
                    i => i == index ? value : (old as Items)?.Values[i] ?? Value.Nothing))));
                return value;
            case SeveralPlaces several:
                return Deconstruct(several, value);
            default:
                return Load(place) == Value.Invalid ? Value.Invalid : value;
        }
    }

    private Value Assign(IAssignmentOperation assignment) => Store(Locate(assignment.Target), Lower(assignment.Value));

    private Value Deconstruct(SeveralPlaces several, Value value)
    {
        (ITupleOperation targets, IReadOnlyList<Place> places) = several;
        Items? items = value is Items tuple && tuple.Values.Count == places.Count ? tuple : null;
        Value rest = items is not null || value == Value.Invalid ? value : Unsupported(targets, "read its members one by one");
        Value[] stored =
            [.. places.Select(
                (place, i) => Store(place, items is null ? rest : Widen(items.Values[i], targets.Elements[i].Type)))];
        return items is null ? rest : new Items(new(stored));
    }

    private Value Update(ICompoundAssignmentOperation assignment) => assignment.OperatorMethod is not null
        ? UserOperator(assignment)
        : Update(assignment.Target, old => Binary(assignment, assignment.OperatorKind, old, Lower(assignment.Value))).New;

    private Value Update(IIncrementOrDecrementOperation step)
    {
        BinaryOperatorKind kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        Node one = _graph.Constant(1, Symbols.KindOf(step.Type) ?? ValueKind.Real);
        (Value old, Value updated) = Update(step.Target, value => Binary(step, kind, value, one));
        return step.IsPostfix ? old : updated;
    }

    private (Value Old, Value New) Update(IOperation target, Func<Value, Value> change)
    {
        Place place = Locate(target);
        Value old = Load(place);
        return (old, Store(place, change(old)));
    }
}
