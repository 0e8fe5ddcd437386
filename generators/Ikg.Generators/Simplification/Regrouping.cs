using System.Runtime.CompilerServices;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Simplification;

/// <summary>
/// Rewrites products where rounding may differ: the factors that all points share become one coefficient, which also takes
/// over division by them; <c>r * r</c> loses its square root; a small whole power becomes multiplications. Two values that vary
/// each keep their own coefficient, which may be what holds their product within the range of a double.
/// </summary>
internal sealed class Regrouping
{
    private const int LargestExpandedPower = 8;

    private readonly Dictionary<Node, (Node Coefficient, Node Core)> _factors = [];
    private readonly HashSet<Node> _varying;
    private readonly ExpressionGraph _graph;
    private readonly Rewriter _rewriter;

    private Regrouping(Node[] roots)
    {
        _graph = roots[0].Graph;
        _varying = GraphWalk.Varying(roots);
        _rewriter = new Rewriter(roots, (node, _) => IsProduct(node) ? Factors(node).Coefficient * Factors(node).Core : null);
    }

    public static Node[] Apply(params Node[] roots) => [.. roots.Select(new Regrouping(roots).Rewrite)];

    private Node Rewrite(Node node) => _rewriter.Rewrite(node);

    private bool IsProduct(Node node) =>
        node.Kind == ValueKind.Real && _varying.Contains(node) && node.Precision <= Precision.Relative
        && (node.Op is Op.Multiply or Op.Negate || (node.Op == Op.Divide && !_varying.Contains(node[1])) || IsSmallPower(node));

    private static bool IsSmallPower(Node node) =>
        node.Function == MathFunctions.Pow && node[1].IsConstant && node[1].Number % 1 == 0
        && Math.Abs(node[1].Number) is >= 1 and <= LargestExpandedPower;

    private (Node Coefficient, Node Core) Factors(Node node)
    {
        if (!IsProduct(node))
        {
            return _varying.Contains(node) ? (_graph.Real(1), Rewrite(node)) : (Rewrite(node), _graph.Real(1));
        }

        if (!_factors.TryGetValue(node, out (Node Coefficient, Node Core) factors))
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var (coefficient, core) = Factors(node[0]);
            _factors[node] = factors = node.Op switch
            {
                Op.Negate => (-coefficient, core),
                Op.Divide => (coefficient / Rewrite(node[1]), core),
                Op.Multiply => Product((coefficient, core), Factors(node[1])),
                _ => (_graph.Real(1), Power(Rewrite(node[0]), (int)node[1].Number)),
            };
            if (factors.Coefficient is { IsConstant: true, Number: var number } && Math.Abs(number) is not (> 1e-300 and < 1e300))
            {
                _factors[node] = factors = (_graph.Real(1), _graph.With(node, [.. node.Arguments.Select(Rewrite)]));
            }
        }

        return factors;
    }

    private (Node Coefficient, Node Core) Product((Node Coefficient, Node Core) left, (Node Coefficient, Node Core) right) =>
        left.Core.Is(1) || right.Core.Is(1)
            || (AreDistances(left.Core, right.Core) && (left.Coefficient.IsConstant || right.Coefficient.IsConstant))
            ? (left.Coefficient * right.Coefficient, Multiply(left.Core, right.Core))
            : (_graph.Real(1), left.Coefficient * left.Core * (right.Coefficient * right.Core));

    private bool AreDistances(Node left, Node right) =>
        left == right && left.Function == MathFunctions.Sqrt && left[0] == _graph.SquaredDistance;

    private Node Multiply(Node left, Node right) => AreDistances(left, right) ? left[0] : left * right;

    private Node Power(Node value, int exponent) =>
        exponent < 0 ? 1 / Power(value, -exponent)
        : exponent == 1 ? value
        : exponent % 2 == 0 ? Power(Multiply(value, value), exponent / 2)
        : value * Power(value, exponent - 1);
}
