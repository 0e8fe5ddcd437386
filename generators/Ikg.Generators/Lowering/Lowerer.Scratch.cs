using System.Collections.Immutable;
using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

// Scratch space. Choosing between two contents would take a pass over them, so the sides of a branch write one after the other,
// and each write keeps the old item for the points that do not reach it.
internal sealed partial class Lowerer
{
    /// <summary>Half of a thread's usual stack, in doubles. The author's own method must be able to run.</summary>
    private const int LongestOnStack = 1 << 16;

    private ImmutableDictionary<ScratchArray, Node> _contents = ImmutableDictionary<ScratchArray, Node>.Empty;

    /// <summary>A <c>stackalloc</c>, or the array that a conditional expression puts in place of a long one.</summary>
    private static bool IsScratch(IOperation operation) =>
        operation.Syntax is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax
        || (operation is IArrayCreationOperation { Initializer: null, Syntax.Parent: ConditionalExpressionSyntax choice }
            && choice.ChildNodes().Any(arm => arm is StackAllocArrayCreationExpressionSyntax));

    private static IEnumerable<Node> Conjuncts(params Node?[] conditions) =>
        GraphWalk.Reachable(conditions.OfType<Node>(), node => node.Op == Op.And ? node.Arguments : [])
            .Where(node => node.Op != Op.And);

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

        Node length = Lower(operation.ChildOperations.First(), ValueKind.Integer);
        if (length is { IsConstant: true, Number: > LongestOnStack } && operation is not IArrayCreationOperation)
        {
            return Unsupported(operation, $"it could overflow the stack; take at most {LongestOnStack} items");
        }

        Require(_graph.Integer(0).AtMost(length), operation, ": the length is negative");
        ScratchArray scratch = Allocate(length, kind);
        foreach (var (item, index) in operation.ChildOperations.Skip(1).Select((item, index) => (item, index)))
        {
            WriteItem(scratch, _graph.Integer(index), Lower(item, kind));
        }

        return scratch;
    }

    /// <summary>
    /// A length may be huge where it is not used. Conditions on the point would tie one that all share to a point.
    /// </summary>
    private ScratchArray Allocate(Node length, ValueKind kind)
    {
        bool isShared = !GraphWalk.Varying(length).Contains(length);
        Node isUsed = Conjuncts(Reached)
            .Where(part => !isShared || (!length.IsConstant && part.Loops.Count == 0 && !GraphWalk.Varying(part).Contains(part)))
            .Aggregate(_graph.True, (all, part) => all & part);
        Node allocation = _graph.Allocate(isUsed.Select(length, length.Like(0)), _counter ?? length.Like(0));
        var scratch = new ScratchArray(allocation, length, kind, _frame!, Reached);
        _contents = _contents.Add(scratch, allocation);
        return scratch;
    }

    /// <summary>
    /// Makes one array of the two in <c>n &lt; 9 ? stackalloc double[8] : new double[n]</c>, which halves the writes.
    /// </summary>
    private Value MergeAllocations(Value value, ImmutableDictionary<ScratchArray, Node> before) =>
        value is Choice { WhenTrue: ScratchArray first, WhenFalse: ScratchArray second, Condition: var condition }
        && new[] { first, second }.All(array => !before.ContainsKey(array) && _contents[array] == array.Allocation)
            ? Allocate(condition.Select(first.Length, second.Length), first.Kind)
            : value;

    private Value Write(ItemPlace place, Value value)
    {
        (Value list, Node index, IOperation access) = place;
        Value done = Each(list, span =>
        {
            Require(index.Like(0).AtMost(index) & index.Below(Length(span, access)), access, OutOfRange);
            return span switch
            {
                ScratchArray scratch => WriteItem(scratch, index, AsNode(value, scratch.Kind)),
                Slice slice => Write(new ItemPlace(slice.Source, slice.Start + index, access), value),
                _ => Error(FormulaDiagnostics.SideEffect, access),
            };
        });
        return done == Value.Invalid ? done : value;
    }

    /// <summary>A point that never had the array, or has returned from the method that owns it, need not keep its item.</summary>
    private Value WriteItem(ScratchArray scratch, Node index, Node item)
    {
        Node content = _contents[scratch], isWritten = Conjuncts(Reached)
            .Except(Conjuncts(scratch.Reached, scratch.Owner.Reached)).Aggregate(_graph.True, (all, part) => all & part);
        Node written = isWritten.Is(1) ? item : isWritten.Select(item, _graph.Read(content, index, scratch.Kind));
        _contents = _contents.SetItem(scratch, _graph.Write(content, index, written));
        return Value.Nothing;
    }
}
