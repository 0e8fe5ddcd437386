using Ikg.Generators.Graph;

namespace Ikg.Generators.Simplification;

/// <summary>Finds where faster arithmetic could change a result by more than rounding, and marks those nodes.</summary>
internal sealed class PrecisionAnalysis
{
    private readonly HashSet<Node> _signed;
    private readonly HashSet<Node> _deciding;
    private readonly bool _isSmoothRadial;

    private PrecisionAnalysis(IReadOnlyList<Node> nodes)
    {
        _signed = GraphWalk.Dependents(nodes, node => SignInputs(node) is null, node => SignInputs(node) ?? []);
        _deciding = [.. nodes.SelectMany(node => IsClamp(node) ? node.Inputs.Skip(1) : node.Inputs).Where(IsComparison)];
        _deciding.RemoveWhere(IsGuard);

        // r is itself known only to rounding, so a radial formula with no branch cannot count on staying at an edge.
        _isSmoothRadial = nodes.Contains(nodes[0].Graph.SquaredDistance) && nodes.All(
            node => !IsComparison(node) && Needs(node) != Precision.Exact);
    }

    public static void Mark(params Node[] roots)
    {
        IReadOnlyList<Node> nodes = GraphWalk.Reachable(roots);
        var analysis = new PrecisionAnalysis(nodes);
        var pending = new Stack<Node>(nodes);
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            Precision passed = node.Precision == Precision.Relative && node.Function == MathFunctions.Exp ? 0 : node.Precision;
            var needed = (Precision)Math.Max((int)passed, (int)analysis.Needs(node));
            foreach (Node input in node.Inputs.Where(input => input.Precision < needed))
            {
                input.Precision = needed == Precision.Relative && !analysis.CancelsNothing(input) ? Precision.Ordered : needed;
                pending.Push(input);
            }
        }

        // In Sqrt(Exp(limit) - Exp(x)) the first is scalar code, which the second must match to the bit at the limit.
        HashSet<Node> varying = GraphWalk.Varying(roots);
        Node[] ordered = [.. nodes.Where(node => node.Op == Op.Function && node.Precision == Precision.Ordered)];
        HashSet<Function?> scalar = [.. ordered.Where(node => !varying.Contains(node)).Select(node => node.Function)];
        Array.ForEach([.. ordered.Where(node => scalar.Contains(node.Function))], node => node.Precision = Precision.Exact);
    }

    private static bool IsComparison(Node node) => node.Op is Op.Less or Op.LessOrEqual or Op.Equal;

    /// <summary>Whether a choice is continuous, as <c>a &gt; 1 ? 1 : a</c> is, so that the last bit does not matter.</summary>
    private static bool IsClamp(Node node)
    {
        return node is { Op: Op.Select, Kind: ValueKind.Real } && node[0].Op is Op.Less or Op.LessOrEqual
            && ((Follows(node[1], node[0][0]) && Follows(node[2], node[0][1]))
                || (Follows(node[1], node[0][1]) && Follows(node[2], node[0][0])));

        static bool Follows(Node arm, Node compared) => arm == compared || (IsClamp(arm) && arm[0].Arguments.Contains(compared));
    }

    /// <summary>
    /// Whether a comparison only asks if something is about 0, as <c>h &lt;= 0</c> and <c>d &lt; 1e-9</c> do. The vector
    /// functions keep signs and zeros, so they may run under it, unless their values are subtracted from anything.
    /// </summary>
    private static bool IsGuard(Node comparison)
    {
        return comparison.Arguments.Any(side => side.IsConstant && Math.Abs(side.Number) <= 1e-6)
            && !GraphWalk.Reachable(comparison.Arguments, node => IsApproximate(node) ? [] : node.Inputs)
                .Any(node => Shifts(node) && GraphWalk.Reachable(node.Arguments).Any(IsApproximate));

        static bool IsApproximate(Node node) => node.Function?.VectorMeets < Precision.Exact;

        static bool Shifts(Node node) =>
            node.Op is Op.Subtract or Op.Negate || (node.Op == Op.Add && node.Arguments.Any(term => term.IsConstant));
    }

    /// <summary>The inputs that must not be negative for the node not to be; null if it may be negative anyway.</summary>
    private static IEnumerable<Node>? SignInputs(Node node) => node.Op switch
    {
        Op.Constant => node.Number >= 0 ? [] : null,
        Op.Parameter => node.Number == 1 ? [] : null,
        Op.Input or Op.Counter => [],
        Op.Multiply when node[0] == node[1] && node.Kind == ValueKind.Real => [],
        Op.Add or Op.Multiply or Op.Divide or Op.ToReal or Op.State or Op.Result => node.Inputs,
        Op.Select => [node[1], node[2]],
        Op.Function when node.Function == MathFunctions.Pow => [node[0]],
        Op.Function when node.Function == MathFunctions.Exp || node.Function == MathFunctions.Sqrt
            || MathFunctions.Is(node, "Abs(d)") => [],
        _ => null,
    };

    private bool CancelsNothing(Node node) =>
        node.Op is Op.Multiply or Op.Divide or Op.Negate or Op.Select or Op.State or Op.Result
        || (node.Op is Op.Add or Op.Function && !_signed.Contains(node));

    private Precision Needs(Node node) =>
        IsComparison(node) ? (_deciding.Contains(node) ? Precision.Exact : Precision.Ordered)
        : node.Function == MathFunctions.Pow ? NeedsOfPower(node[1])
        : node.Function == MathFunctions.Log && _isSmoothRadial ? Precision.Rounded

        // Atan2 jumps only along the negative x axis.
        : MathFunctions.Is(node, "Atan2(dd)") && !(_signed.Contains(node[0]) && _signed.Contains(node[1])) ? Precision.Ordered
        : node.Function?.Needs ?? Precision.Rounded;

    private Precision NeedsOfPower(Node exponent) =>
        _isSmoothRadial || exponent.Op == Op.ToReal || (exponent.IsConstant && exponent.Number > 0 && exponent.Number % 1 == 0)
            ? Precision.Rounded
            : Precision.Relative;
}
