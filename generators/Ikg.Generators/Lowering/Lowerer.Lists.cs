using Ikg.Generators.Graph;
using Ikg.Generators.Lowering.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Ikg.Generators.Lowering;

internal sealed partial class Lowerer
{
    private const string OutOfRange =
        ": an index is out of range; check that there is an entry for every alternative and covariate";

    private static bool IsListMethod(IMethodSymbol method) =>
        (method.Name == "Slice" && Symbols.IsSpan(method.ContainingType))
        || (method.Name == "GetLength" && method.ContainingType.SpecialType == SpecialType.System_Array)
        || (method.Name == "AsSpan" && method.ContainingType.ToDisplayString() == "System.MemoryExtensions"
            && method.Parameters[0].Type is IArrayTypeSymbol
            && method.Parameters.Skip(1).All(p => Symbols.KindOf(p.Type) is not null));

    private Value CallListMethod(IInvocationOperation call, Value receiver, Value[] arguments)
    {
        if (call.TargetMethod.Name == "GetLength")
        {
            return arguments[0] is Scalar { Node: { IsConstant: true, Number: >= 0 and var axis } }
                && call.Instance!.Type is IArrayTypeSymbol array && axis < array.Rank
                ? Length(receiver, call, (int)axis)
                : Unsupported(call, "give a constant dimension of the array");
        }

        Value list = call.TargetMethod.IsStatic ? arguments[0] : receiver;
        Node[] range = [.. arguments.Skip(call.TargetMethod.IsStatic ? 1 : 0).Select(value => AsNode(value, ValueKind.Integer))];
        return range.Length == 0
            ? list
            : SliceOf(list, range[0], range.Length == 2 ? range[1] : Length(list, call) - range[0], call);
    }

    private Value Index(IOperation access, IOperation listOperation, IEnumerable<IOperation> indexes)
    {
        Value list = Lower(listOperation);
        if (list == Value.Invalid || Symbols.CountProperty(listOperation.Type) is null)
        {
            return list == Value.Invalid ? list : Unsupported(access, UseKnownTypes);
        }

        if (indexes.First() is IRangeOperation range)
        {
            Node start = range.LeftOperand is null ? _graph.Integer(0) : Position(range.LeftOperand);
            Node end = range.RightOperand is null ? Length(list, access) : Position(range.RightOperand);
            return SliceOf(list, start, Polynomial.Difference(end, start), access);
        }

        Node[] positions = [.. indexes.Select(Position)];
        return Element(AfterArguments(listOperation, list), positions, access);

        Node Position(IOperation index) => PositionIn(list, index, access);
    }

    private Node PositionIn(Value list, IOperation index, IOperation access) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd =>
            Length(list, access) - PositionIn(list, fromEnd.Operand, access),
        IConversionOperation { Type.Name: "Index" } fromStart => PositionIn(list, fromStart.Operand, access),
        _ when Symbols.KindOf(index.Type) == ValueKind.Integer => Lower(index, ValueKind.Integer),
        _ when IsLong(index.Type) => _graph.Apply(ExactFunctions.ToInteger, LongNode(Lower(index))),
        _ => AsNode(Unsupported(index, "index with an int"), ValueKind.Integer),
    };

    /// <summary>
    /// A span variable is passed to its own members by reference, so they see what their arguments assign to it.
    /// </summary>
    private Value AfterArguments(IOperation? instance, Value before) =>
        instance is ILocalReferenceOperation or IParameterReferenceOperation && Symbols.IsSpan(instance.Type)
            ? Lower(instance)
            : before;

    private Slice SliceOf(Value list, Node start, Node length, IOperation access)
    {
        Node end = length is { Op: Op.Subtract } && length[1] == start ? length[0] : start + length;
        Require(start.Like(0).AtMost(start) & start.AtMost(end) & end.AtMost(Length(list, access)), access, OutOfRange);
        return new Slice(list, start, length);
    }

    private Node Length(Value list, IOperation use, int axis = 0) => AsNode(
        Each(list, value => value switch
        {
            Point => _graph.Dimension,
            ScratchArray scratch => scratch.Length,
            Slice slice => slice.Length,
            Items { Values.Count: > 0 } rows when axis > 0 => Length(rows.Values[0], use, axis - 1),
            Items items => _graph.Integer(items.Values.Count),
            FittedArray fitted => fitted.Array is null ? _graph.Dimension : Length(fitted.Array, use),
            Stored stored when Symbols.CountProperty(stored.Type) is not null => StoredLength(NotNull(stored, use), axis),
            _ => Unsupported(use, UseKnownTypes),
        }),
        ValueKind.Integer);

    private Node StoredLength(Stored list, int axis)
    {
        bool isGrid = list.Type is IArrayTypeSymbol { Rank: > 1 };
        Node length = Present(list).Read(
            isGrid ? $"{{0}}.GetLength({axis})" : $"{{0}}.{Symbols.CountProperty(list.Type)}", ValueKind.Integer);
        string member = list.Path.Substring(list.Path.LastIndexOf('.') + 1);
        length.Name ??= !length.IsConstant && member.All(char.IsLetterOrDigit) ? member + "Length" : null;
        return length;
    }

    /// <summary>
    /// An index out of range is noted as a failure and reads something harmless, so the read is safe in any branch.
    /// </summary>
    private Value Element(Value list, Node[] indexes, IOperation access) => Each(list, value =>
    {
        Node inRange = indexes.Select((index, axis) => index.Like(0).AtMost(index) & index.Below(Length(value, access, axis)))
            .Aggregate((left, right) => left & right);
        Require(inRange, access, OutOfRange);
        Node first = indexes[0], zero = first.Like(0);
        return value switch
        {
            Point point => _graph.Coordinate(point.Name, inRange.Select(first, zero)),
            FittedArray fitted => _graph.Parameter(inRange.Select(fitted.Offset + first, zero), fitted.IsNeverNegative),
            ScratchArray scratch => _graph.Read(_contents[scratch], first, scratch.Kind),
            Slice slice => Element(slice.Source, [slice.Start + first], access),
            Items items when indexes.Length > 1 =>
                Element(Pick(items, first, 0, items.Values.Count), [.. indexes.Skip(1)], access),
            Items items => Pick(items, first, 0, items.Values.Count),
            Stored stored when Symbols.CountProperty(stored.Type) is not null =>
                Settle(StoredElement(Present(stored), indexes, inRange)),
            _ => Unsupported(access, UseKnownTypes),
        };
    });

    private static Stored StoredElement(Stored list, Node[] indexes, Node inRange)
    {
        string places = string.Join(", ", indexes.Select((_, axis) => $"{{{list.Indexes.Count + axis}}}"));
        ITypeSymbol item = Symbols.ElementType(list.Type);
        string? gather = item.SpecialType != SpecialType.System_Double ? null : list.Type switch
        {
            IArrayTypeSymbol { Rank: 1 } => $"T.Gather({list.Path}, {places})",
            IArrayTypeSymbol { Rank: 2 } => $"global::Ikg.Vectors.Tables.Gather({list.Path}, {places})",
            { Name: "IReadOnlyList" or "ReadOnlyCollection" or "ImmutableList" } =>
                $"{MemberAccess.Lists}.Gather({list.Path}, {places})",
            { Name: "ImmutableArray" } => $"T.Gather({list.Path}.AsSpan(), {places})",
            { Name: "List" } =>
                $"T.Gather(global::System.Runtime.InteropServices.CollectionsMarshal.AsSpan({list.Path}), {places})",
            _ => null,
        };
        return new($"{list.Path}[{places}]", new(list.Indexes.Concat(indexes)), list.Exists & inRange, item)
        {
            Gather = gather is null ? null : new Gather(gather, list.Indexes.Count, list.Exists),
        };
    }

    /// <summary>Finds a written-out item by bisection.</summary>
    private static Value Pick(Items items, Node index, int start, int end)
    {
        int middle = (start + end) / 2;
        return end - start <= 1
            ? items.Values.ElementAtOrDefault(start) ?? Value.Nothing
            : Value.Choose(index.Below(index.Like(middle)), Pick(items, index, start, middle), Pick(items, index, middle, end));
    }
}
