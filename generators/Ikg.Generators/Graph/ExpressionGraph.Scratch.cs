namespace Ikg.Generators.Graph;

// Scratch arrays. The contents of each form one chain, from its allocation through every write, and never branch.
internal sealed partial class ExpressionGraph
{
    /// <summary>A new array, which equals no other.</summary>
    public Node Allocate(Node length, Node counter) => Make(Op.Allocate, ValueKind.Array, [length, counter], number: Count);

    public Node After(Node value, params IEnumerable<Node> earlier) => Make(Op.After, value.Kind, [value, .. earlier]);

    public Node Read(Node array, Node index, ValueKind kind)
    {
        while (array.Op == Op.Write && array[1] != index && array[1].IsConstant && index.IsConstant)
        {
            array = array[0][0];
        }

        return array.Op == Op.Allocate ? Constant(0, kind)
            : array.Op == Op.Write && array[1] == index ? array[2]
            : Make(Op.Read, kind, [array, index]);
    }

    public Node Write(Node array, Node index, Node value) => Make(Op.Write, ValueKind.Array, [After(array), index, value]);

    public Node Deposit(Node output, Node array, Node index, Node value) =>
        Make(Op.Deposit, ValueKind.Output, [output, array, index, value]);

    public Node Withdraw(Node output, Node array, Node index) => Make(Op.Withdraw, ValueKind.Real, [output, array, index]);
}
