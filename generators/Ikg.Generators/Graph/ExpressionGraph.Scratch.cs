namespace Ikg.Generators.Graph;

// Scratch arrays. Choosing or adding whole arrays takes a pass over them, so these rules turn that into work on single items.
internal sealed partial class ExpressionGraph
{
    public Node Zeros => Constant(0, ValueKind.Array);

    public Node Read(Node array, Node index, ValueKind kind)
    {
        while (array.Op == Op.Write && array[1] != index && array[1].IsConstant && index.IsConstant)
        {
            array = array[0];
        }

        return array.IsConstant ? Constant(0, kind)
            : array.Op == Op.Write && array[1] == index ? array[2]
            : Make(Op.Read, kind, [array, index]);
    }

    public Node Write(Node array, Node index, Node value) =>
        Make(Op.Write, ValueKind.Array, [array.Op == Op.Write && array[1] == index ? array[0] : array, index, value]);

    private Node SelectArrays(Node condition, Node whenTrue, Node whenFalse) =>
        IsWrittenOver(whenTrue, whenFalse) ? WriteIf(condition, whenTrue, whenFalse)
        : IsWrittenOver(whenFalse, whenTrue) ? WriteIf(!condition, whenFalse, whenTrue)
        : Make(Op.Select, ValueKind.Array, [condition, whenTrue, whenFalse]);

    private static bool IsWrittenOver(Node array, Node earlier) =>
        array.Op == Op.Write && (array[0] == earlier || IsWrittenOver(array[0], earlier));

    private Node WriteIf(Node condition, Node written, Node earlier)
    {
        Node before = written[0] == earlier ? earlier : WriteIf(condition, written[0], earlier);
        return Write(before, written[1], condition.Select(written[2], Read(before, written[1], written[2].Kind)));
    }

    /// <summary>Only derivatives add arrays, and one of the two is mostly zeros with a few items increased.</summary>
    private Node AddArrays(Node left, Node right) =>
        left.IsConstant ? right
        : right.IsConstant ? left
        : Increase(right) is { } amount ? Increased(AddArrays(left, right[0]), right[1], amount)
        : Increase(left) is not null ? AddArrays(right, left)
        : Make(Op.Add, ValueKind.Array, [left, right]);

    private Node Increased(Node array, Node index, Node amount) =>
        Make(Op.Write, ValueKind.Array, [array, index, Make(Op.Read, ValueKind.Real, [array, index]) + amount]);

    /// <summary>What a write adds to the item that it replaces, if that is plain to see.</summary>
    private static Node? Increase(Node array)
    {
        return array.Op != Op.Write ? null
            : array[0].IsConstant ? array[2]
            : array[2].Op != Op.Add ? null
            : IsOldItem(array[2][0]) ? array[2][1]
            : IsOldItem(array[2][1]) ? array[2][0]
            : null;

        bool IsOldItem(Node term) => term.Op == Op.Read && term[0] == array[0] && term[1] == array[1];
    }
}
