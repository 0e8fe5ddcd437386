using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

// Scratch space, and the methods of spans that go through every item.
internal sealed partial class Lowerer
{
    /// <summary>A <c>stackalloc</c>, or the array that a conditional expression puts in place of a long one.</summary>
    private static bool IsScratch(IOperation operation) =>
        operation.Syntax is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax
        || (operation is IArrayCreationOperation { Initializer: null, Syntax.Parent: ConditionalExpressionSyntax choice }
            && choice.ChildNodes().Any(arm => arm is StackAllocArrayCreationExpressionSyntax));

    private static bool IsSpanMethod(IMethodSymbol method) =>
        (method.Name is "Clear" or "Fill" or "CopyTo" && Symbols.IsSpan(method.ContainingType))
        || (method is { Name: "CopyTo", Parameters.Length: 2 } or { Name: "SequenceEqual", Parameters.Length: 2 }
            && method.ContainingType.Is("System.MemoryExtensions"));

    private Value Allocate(IOperation operation)
    {
        // The compiler gives a stackalloc no operation of its own kind; its children are its length, then its items.
        ITypeSymbol? type = operation.Type is IPointerTypeSymbol pointer ? pointer.PointedAtType
            : Symbols.CountProperty(operation.Type) is null ? null
            : Symbols.ElementType(operation.Type!);
        if (Symbols.KindOf(type) is not { } kind || operation.ChildOperations.Count == 0)
        {
            return Unsupported(operation, UseKnownTypes);
        }

        var scratch = new ScratchArray(Slot(operation), Lower(operation.ChildOperations.First(), ValueKind.Integer), kind);
        Require(_graph.Integer(0).AtMost(scratch.Length), operation, ": the length is negative");
        Node content = operation.ChildOperations.Skip(1).Select((item, i) => (Item: item, Index: _graph.Integer(i)))
            .Aggregate(_graph.Zeros, (array, next) => _graph.Write(array, next.Index, Lower(next.Item, kind)));
        _flow = _flow.With(scratch.Slot, content);
        return scratch;
    }

    private Node Content(ScratchArray scratch) => AsNode(_flow[scratch.Slot], ValueKind.Array);

    /// <summary>The place that an assignment's target names, if it is an item of a span that can be written.</summary>
    private Place? ScratchItem(IOperation target)
    {
        (IOperation? span, IOperation? index) = target switch
        {
            IPropertyReferenceOperation { Arguments.Length: 1 } item => (item.Instance, item.Arguments[0].Value),
            IImplicitIndexerReferenceOperation item => (item.Instance, item.Argument),
            _ => (null, null),
        };
        if (span is not { Type.Name: "Span" } || !Symbols.IsSpan(span.Type))
        {
            return null;
        }

        Value list = Lower(span);
        return new Place(list, PositionIn(list, index!, target), target);
    }

    private Value Write(Place place, Value value)
    {
        (Value list, Node index, IOperation access) = place;
        Value done = Each(list, span =>
        {
            Node inRange = index.Like(0).AtMost(index) & index.Below(Length(span, access));
            Require(inRange, access, OutOfRange);
            if (span is not ScratchArray scratch)
            {
                return span is Slice slice
                    ? Write(new Place(slice.Source, slice.Start + index, access), value)
                    : Error(FormulaDiagnostics.SideEffect, access);
            }

            Node safe = inRange.Select(index, index.Like(0));
            _flow = _flow.With(scratch.Slot, _graph.Write(Content(scratch), safe, AsNode(value, scratch.Kind)));
            return value;
        });
        return done == Value.Invalid ? done : value;
    }

    private Value CallSpanMethod(IInvocationOperation call, Value[] values)
    {
        Value first = values[0], last = values[values.Length - 1];
        Node length = Length(first, call);
        switch (call.TargetMethod.Name)
        {
            case "SequenceEqual":
                Node sameLength = length.EqualTo(Length(last, call));
                return sameLength & Fold(length, _graph.True, (same, i) => same & Same(Item(first, i), Item(last, i)));
            case "CopyTo":
                Require(length.AtMost(Length(last, call)), call, OutOfRange);
                return Fill(last, i => Item(first, i));
            default:
                return Fill(first, _ => last is Scalar filler ? filler.Node : null);
        }

        // The checks of an index are dropped: the loop's length keeps it in range.
        Node Item(Value list, Node index)
        {
            Flow before = _flow;
            Value item = Element(list, [index], call);
            _flow = before;
            return item is Scalar scalar ? scalar.Node : AsNode(Unsupported(call, UseKnownTypes), ValueKind.Real);
        }

        Value Fill(Value span, Func<Node, Node?> item, Node? start = null) => Each(span, target =>
        {
            if (target is not ScratchArray scratch)
            {
                return target is Slice slice
                    ? Fill(slice.Source, item, slice.Start + (start ?? length.Like(0)))
                    : Error(FormulaDiagnostics.SideEffect, call);
            }

            Node from = start is null ? length.Like(0) : start.Below(start.Like(0)).Select(start.Like(0), start);
            _flow = _flow.With(scratch.Slot, Fold(
                length,
                Content(scratch),
                (array, i) => _graph.Write(array, from + i, item(i) ?? _graph.Constant(0, scratch.Kind))));
            return Value.Nothing;
        });

        Node Fold(Node count, Node initial, Func<Node, Node, Node> next)
        {
            var loop = new Loop(count);
            _loopSources[loop] = call;
            LoopVariable variable = loop.Carry(initial);
            variable.Next = next(variable.State, loop.Counter);
            loop.Close();
            return variable.Result;
        }
    }

    private sealed record Place(Value List, Node Index, IOperation Access);
}
