using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>How one node's adjoint passes to its arguments.</summary>
internal static class ChainRule
{
    /// <summary>The inputs in which a node has a derivative.</summary>
    public static IEnumerable<Node> DifferentiableInputs(Node node) =>
        !HoldsReals(node) ? []
        : node.Op == Op.After ? [node[0]]
        : node.Function is { } function ? node.Arguments.Where((_, i) => function.Partials.ElementAtOrDefault(i) is not null)
        : node.Inputs.Where(HoldsReals);

    /// <summary>What the argument at <paramref name="index"/> receives, if anything.</summary>
    public static Node? Pass(Node node, int index, Node adjoint, Saturation saturation)
    {
        ExpressionGraph graph = node.Graph;
        return node.Op switch
        {
            Op.Add => adjoint,
            Op.Subtract => index == 0 ? adjoint : -adjoint,
            Op.Negate => -adjoint,
            Op.Select => index == 1 ? node[0].Select(adjoint, node.Like(0)) : node[0].Select(node.Like(0), adjoint),
            Op.Multiply => node[0] != node[1] ? Times(node[1 - index]) : index == 0 ? Times(node[0] + node[0]) : null,
            Op.Divide => index == 0 ? Times(1 / node[1]) : -Guard(1 / node[1] * node, Product(1 / node[1]) * node),
            _ => node.Function!.Partials.ElementAtOrDefault(index) is { } partial ? Times(partial(node)) : null,
        };

        Node Times(Node factor) => Guard(factor, Product(factor));

        Node Guard(Node factor, Node product) => saturation.MayHide(node, factor) ? graph.UnlessZero(adjoint, product) : product;

        // The reciprocal of a subnormal number overflows, where a small enough adjoint over it does not.
        Node Product(Node factor) => factor.Op == Op.Divide && saturation.Varies(factor[1])
            ? adjoint * factor[0] / factor[1]
            : adjoint * factor;
    }

    private static bool HoldsReals(Node node) => node.Kind is ValueKind.Real or ValueKind.Array;
}
