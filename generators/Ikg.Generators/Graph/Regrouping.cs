using System.Runtime.CompilerServices;

namespace Ikg.Generators.Graph;

/// <summary>
/// Rewrites products where rounding may differ: the factors that all points share become one coefficient, which also takes
/// over division by them; <c>r * r</c> loses its square root; a small whole power becomes multiplications.
/// </summary>
internal sealed class Regrouping
{
    private const int LargestExpandedPower = 8;

    private readonly Dictionary<Node, Node> _rewritten = [];
    private readonly Dictionary<Node, (Node Coefficient, Node Core)> _factors = [];
    private readonly HashSet<Node> _varying;
    private readonly PrecisionAnalysis _precision;
    private readonly ExpressionGraph _graph;

    private Regrouping(Node[] roots)
    {
        _graph = roots[0].Graph;
        _varying = GraphWalk.Varying(roots);
        _precision = new PrecisionAnalysis(roots);
    }

    public static Node[] Apply(params Node[] roots) => [.. roots.Select(new Regrouping(roots).Rewrite)];

    private Node Rewrite(Node node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node.Op == Op.Result && !_rewritten.ContainsKey(node))
        {
            RewriteLoop(node.Loop!);
        }

        if (!_rewritten.TryGetValue(node, out Node? result))
        {
            _rewritten[node] = result = IsProduct(node)
                ? Factors(node).Coefficient * Factors(node).Core
                : _graph.With(node, [.. node.Arguments.Select(Rewrite)]);
            result.Name ??= node.Name;
        }

        return result;
    }

    private void RewriteLoop(Loop loop)
    {
        var copy = new Loop(Rewrite(loop.Count));
        copy.Counter.Name = loop.Counter.Name;
        _rewritten[loop.Counter] = copy.Counter;
        var pairs = loop.Variables.Select(old => (Old: old, New: copy.Carry(Rewrite(old.Initial), old.State.Name))).ToList();
        pairs.ForEach(pair => _rewritten[pair.Old.State] = pair.New.State);
        pairs.ForEach(pair => pair.New.Next = Rewrite(pair.Old.Next));
        copy.Close();
        pairs.ForEach(pair => _rewritten[pair.Old.Result] = pair.New.Result);
    }

    private bool IsProduct(Node node) =>
        node.Kind == ValueKind.Real && _varying.Contains(node) && _precision[node] == Precision.Rounded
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

        if (!_factors.TryGetValue(node, out (Node, Node) factors))
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var (coefficient, core) = Factors(node[0]);
            _factors[node] = factors = node.Op switch
            {
                Op.Negate => (-coefficient, core),
                Op.Divide => (coefficient / Rewrite(node[1]), core),
                Op.Multiply => (coefficient * Factors(node[1]).Coefficient, Multiply(core, Factors(node[1]).Core)),
                _ => (_graph.Real(1), Power(Rewrite(node[0]), (int)node[1].Number)),
            };
        }

        return factors;
    }

    private Node Multiply(Node left, Node right) =>
        left == right && left.Function == MathFunctions.Sqrt && left[0] == _graph.SquaredDistance ? left[0] : left * right;

    private Node Power(Node value, int exponent) =>
        exponent < 0 ? 1 / Power(value, -exponent)
        : exponent == 1 ? value
        : exponent % 2 == 0 ? Power(Multiply(value, value), exponent / 2)
        : value * Power(value, exponent - 1);
}
