using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>How one node's adjoint passes to its arguments.</summary>
internal static class ChainRule
{
    /// <summary>The inputs in which a node has a derivative.</summary>
    public static IEnumerable<Node> DifferentiableInputs(Node node) =>
        node.Kind != ValueKind.Real ? []
        : node.Function is { } function ? node.Arguments.Where((_, i) => function.Partials.ElementAtOrDefault(i) is not null)
        : node.Inputs.Where(input => input.Kind == ValueKind.Real);

    /// <summary>Whether the node cannot be the reason that an adjoint of 0 meets a derivative that is not finite.</summary>
    public static bool IsPlain(Node node) => node.Op switch
    {
        Op.Select or Op.Divide or Op.Guarded => false,
        Op.Result => node.Loop!.Count == node.Graph.Dimension,
        Op.Function => node.Function == MathFunctions.Exp || node.Function == MathFunctions.Sqrt
            || node.Function == MathFunctions.Sin || node.Function == MathFunctions.Cos,
        _ => true,
    };

    /// <summary>What the argument at <paramref name="index"/> receives, if anything.</summary>
    /// <param name="node">The node.</param>
    /// <param name="index">Which argument.</param>
    /// <param name="adjoint">The node's adjoint.</param>
    /// <param name="keepZeros">Whether an adjoint of 0 must stay 0: a branch not taken may have a NaN derivative.</param>
    public static Node? Pass(Node node, int index, Node adjoint, bool keepZeros)
    {
        return node.Op switch
        {
            Op.Add => adjoint,
            Op.Subtract => index == 0 ? adjoint : -adjoint,
            Op.Negate => -adjoint,
            Op.Select => index == 1 ? node[0].Select(adjoint, node.Like(0)) : node[0].Select(node.Like(0), adjoint),
            Op.Multiply => Times(node[1 - index]),
            Op.Divide => Kept(index == 0 ? adjoint / node[1] : -(adjoint / node[1]) * node),
            _ => node.Function!.Partials.ElementAtOrDefault(index) is { } partial ? Times(partial(node)) : null,
        };

        Node Times(Node factor) => factor.IsConstant && factor.Number * 0 == 0 ? adjoint * factor : Kept(adjoint * factor);

        Node Kept(Node product) => keepZeros ? node.Graph.UnlessZero(adjoint, product) : product;
    }
}
