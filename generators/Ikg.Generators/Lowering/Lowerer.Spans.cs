using Ikg.Generators.Diagnostics;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

// The library methods that go through every item of a span.
internal sealed partial class Lowerer
{
    private static bool IsSpanMethod(IMethodSymbol method) =>
        (method.Name is "Clear" or "Fill" or "CopyTo" && Symbols.IsSpan(method.ContainingType))
        || (method is { Name: "CopyTo", Parameters.Length: 2 } or { Name: "SequenceEqual", Parameters.Length: 2 }
            && method.ContainingType.Is("System.MemoryExtensions"));

    private static bool IsReduction(IMethodSymbol method) =>
        method.Name is "Sum" or "SumOfSquares" or "SumOfMagnitudes" or "Product" or "Norm"
            or "Dot" or "Distance" or "CosineSimilarity"
        && method.ReturnType.Is("double") && method.ContainingType.Is("System.Numerics.Tensors.TensorPrimitives");

    private static IEnumerable<ScratchArray> ArraysIn(Value span) => span switch
    {
        ScratchArray scratch => [scratch],
        Slice slice => ArraysIn(slice.Source),
        Choice choice => ArraysIn(choice.WhenTrue).Union(ArraysIn(choice.WhenFalse)),
        _ => [],
    };

    private Value CallSpanMethod(IInvocationOperation call, Value[] values)
    {
        Value first = values[0], last = values[values.Length - 1];
        Node length = Length(first, call);
        switch (call.TargetMethod.Name)
        {
            case "SequenceEqual":
                Node sameLength = length.EqualTo(Length(last, call));
                return sameLength
                    & Fold(call, length, _graph.True, (same, i) => same & Same(Item(first, i, call), Item(last, i, call)));
            case "CopyTo":
                Require(length.AtMost(Length(last, call)), call, OutOfRange);
                if (ArraysIn(first).Intersect(ArraysIn(last)).FirstOrDefault() is { } overlapping)
                {
                    Value source = first;
                    Fill(call, first = Allocate(length, overlapping.Kind), length, i => Item(source, i, call));
                }

                return Fill(call, last, length, i => Item(first, i, call));
            default:
                return Fill(call, first, length, _ => (last as Scalar)?.Node);
        }
    }

    private Value Reduce(IInvocationOperation call, Value[] lists)
    {
        (Value a, Value b, string name) = (lists[0], lists[lists.Length - 1], call.TargetMethod.Name);
        Node length = Length(a, call);
        Require(length.EqualTo(Length(b, call)), call, ": the lengths differ");
        bool needsItems = name is "Distance" or "CosineSimilarity" or "Product";
        Require(needsItems ? length.Like(0).Below(length) : _graph.True, call, ": it is empty");
        return name switch
        {
            "Sum" => Sum((u, _) => u),
            "SumOfMagnitudes" => Sum((u, _) => MathFunctions.Of("Abs", u)),
            "SumOfSquares" or "Dot" => Sum((u, v) => u * v),
            "Product" => Fold(call, length, _graph.Real(1), (product, i) => product * Item(a, i, call)),
            "Norm" => Norm((u, _) => u),
            "Distance" => Norm((u, v) => u - v),
            _ => Sum((u, v) => u * v) / (Norm((u, _) => u) * Norm((_, v) => v)),
        };

        Node Sum(Func<Node, Node, Node> term) =>
            Fold(call, length, _graph.Real(0), (sum, i) => sum + term(Item(a, i, call), Item(b, i, call)));

        Node Norm(Func<Node, Node, Node> term) => _graph.Apply(MathFunctions.Sqrt, Sum((u, v) => term(u, v) * term(u, v)));
    }

    /// <summary>The checks of the index are dropped: the loop's length keeps it in range.</summary>
    private Node Item(Value list, Node index, IOperation call)
    {
        Flow before = _flow;
        Value item = Element(list, [index], call);
        _flow = before;
        return item is Scalar scalar ? scalar.Node : AsNode(Unsupported(call, UseKnownTypes), ValueKind.Real);
    }

    private Value Fill(IOperation call, Value span, Node count, Func<Node, Node?> item)
    {
        return From(span, count.Like(0));

        Value From(Value list, Node start) => Each(list, target => target switch
        {
            ScratchArray scratch => Of(scratch, start),
            Slice slice => From(slice.Source, slice.Start + start),
            _ => Error(FormulaDiagnostics.SideEffect, call),
        });

        Value Of(ScratchArray scratch, Node start)
        {
            Node filled = Fold(call, count, _graph.After(_contents[scratch]), (content, i) =>
            {
                _contents = _contents.SetItem(scratch, content);
                WriteItem(scratch, start + i, item(i) ?? _graph.Constant(0, scratch.Kind));
                return _contents[scratch];
            });
            _contents = _contents.SetItem(scratch, filled);
            return Value.Nothing;
        }
    }

    private Node Fold(IOperation call, Node count, Node initial, Func<Node, Node, Node> next)
    {
        var loop = new Loop(count);
        _loopSources[loop] = call;
        LoopVariable variable = loop.Carry(initial);
        variable.Next = next(variable.State, loop.Counter);
        loop.Close();
        Spend(Costs.Division * loop.TypicalCount);
        return variable.Result;
    }
}
