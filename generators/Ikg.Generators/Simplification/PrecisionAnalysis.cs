using Ikg.Generators.Graph;
using Ikg.Generators.Model;

namespace Ikg.Generators.Simplification;

/// <summary>Finds where faster arithmetic could change a result by more than rounding, and marks those nodes.</summary>
internal sealed class PrecisionAnalysis
{
    /// <summary>The functions whose domain ends at ±1, so that they in effect subtract their argument from 1.</summary>
    private static readonly string[] EndingAtOne = ["Asin(d)", "Acos(d)", "Atanh(d)", "Acosh(d)"];

    /// <summary>The functions that .NET gives exactly at many round arguments, as in Log10(1000), and vectors may not.</summary>
    private static readonly string[] OftenWhole = ["Cbrt(d)", "Hypot(dd)", "Exp2(d)", "Exp10(d)", "Log2(d)", "Log10(d)"];

    private readonly IReadOnlyList<Node> _nodes;
    private readonly HashSet<Node> _varying;
    private readonly HashSet<Node> _signed;
    private readonly HashSet<Node> _singular;
    private readonly HashSet<Node> _shifted;
    private readonly HashSet<Node> _deciding;
    private readonly bool _isSmoothRadial;

    private PrecisionAnalysis(Node[] roots)
    {
        _nodes = GraphWalk.Reachable(roots);
        _varying = GraphWalk.Varying(roots);
        _signed = GraphWalk.Dependents(_nodes, node => SignInputs(node) is null, node => SignInputs(node) ?? []);
        _singular = GraphWalk.Dependents(_nodes, HasPole, node => node.Function is { IsBounded: true } ? [] : node.Inputs);
        HashSet<Node> approximate = GraphWalk.Dependents(_nodes, IsApproximate, node => node.Inputs);
        _shifted = GraphWalk.Dependents(
            _nodes, node => Shifts(node) && approximate.Contains(node), node => IsApproximate(node) ? [] : node.Inputs);
        _deciding = [.. _nodes.SelectMany(node => IsClamp(node) ? node.Inputs.Skip(1) : node.Inputs).Where(IsComparison)];
        _deciding.RemoveWhere(IsGuard);

        // r is itself known only to rounding, so a radial formula with no branch cannot count on staying at an edge.
        _isSmoothRadial = _nodes.Contains(roots[0].Graph.SquaredDistance) && _nodes.All(
            node => !IsComparison(node) && Needs(node) != Precision.Exact);
    }

    public static void Mark(Node value, Node failure, PluginKind kind)
    {
        // A variance or a cost must not be rounded to below 0.
        bool keepsSign = kind is PluginKind.Variance or PluginKind.Cost, isKernel = kind == PluginKind.Kernel;
        var analysis = new PrecisionAnalysis([value, failure]);
        IReadOnlyList<Node> nodes = analysis._nodes;
        Node[] sensitive = [.. nodes.SelectMany(analysis.SensitiveInputs), .. keepsSign ? [value] : Array.Empty<Node>()];
        Raise(nodes.SelectMany(node => node.Inputs.Select(input => (input, analysis.Needs(node)))));

        // What cancels, where its sign or its leading digits matter, keeps the author's order of operations.
        IReadOnlyList<Node> relative = GraphWalk.Reachable(
            sensitive, node => analysis.CancelsNothing(node) && node.Function != MathFunctions.Exp ? RealInputs(node) : []);
        Raise(relative.Select(node => (node, analysis.CancelsNothing(node) ? Precision.Relative : Precision.Ordered)));

        // In Sqrt(8 - Pow(x, 1.5)) even the last bit of a function matters, at the end of a range. A kernel cannot afford scalar
        // code for all of them. The others are exact at 0 and where they level off, and two points meet the same function.
        IEnumerable<Node> cancelled = relative.Where(node => Cancels(node) && !analysis.CancelsNothing(node))
            .Where(node => !isKernel || !RealInputs(node).All(analysis._varying.Contains))
            .Concat(nodes.Where(node => EndingAtOne.Any(name => MathFunctions.Is(node, name))).Select(node => node[0]));
        Raise(GraphWalk.Reachable(cancelled, RealInputs)
            .Where(node => IsApproximate(node) && (!isKernel || IsOftenWhole(node))).Select(node => (node, Precision.Exact)));

        // In Sqrt(Exp(limit) - Exp(x)) the first is scalar code, which the second must match to the bit at the limit.
        Node[] ordered = [.. nodes.Where(node => node.Op == Op.Function && node.Precision >= Precision.Ordered)];
        HashSet<Function?> scalar = [.. ordered.Where(node => !analysis._varying.Contains(node)).Select(node => node.Function)];
        Array.ForEach([.. ordered.Where(node => scalar.Contains(node.Function))], node => node.Precision = Precision.Exact);
    }

    /// <summary>Asks some nodes for a precision. One that keeps its order needs the same of all that it is made from.</summary>
    private static void Raise(IEnumerable<(Node Node, Precision Precision)> demands)
    {
        var pending = new Stack<(Node Node, Precision Precision)>(demands);
        while (pending.Count > 0)
        {
            (Node node, Precision precision) = pending.Pop();
            if (node.Precision < precision)
            {
                node.Precision = precision;
                foreach (Node input in precision >= Precision.Ordered ? node.Inputs : [])
                {
                    pending.Push((input, precision));
                }
            }
        }
    }

    private static IEnumerable<Node> RealInputs(Node node) =>
        node.Inputs.Where(input => input.Kind is ValueKind.Real or ValueKind.Array);

    private static bool IsApproximate(Node node) => node.Function?.VectorMeets < Precision.Exact;

    private static bool IsOftenWhole(Node node) =>
        (node.Function == MathFunctions.Pow && node[1].IsConstant && node[1].Number % 1 != 0)
        || OftenWhole.Any(name => MathFunctions.Is(node, name));

    /// <summary>Whether a node may be a difference. Scratch space may hold one.</summary>
    private static bool Cancels(Node node) => node.Op is Op.Add or Op.Subtract or Op.Read;

    private static bool Shifts(Node node) =>
        node.Op is Op.Subtract or Op.Negate || (node.Op == Op.Add && node.Arguments.Any(term => term.IsConstant));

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
    private bool IsGuard(Node comparison) =>
        comparison.Arguments.Any(side => side.IsConstant && Math.Abs(side.Number) <= 1e-6)
        && !comparison.Arguments.Any(_shifted.Contains);

    /// <summary>Whether a node may grow without bound near some point, where it magnifies the error of its cofactor.</summary>
    private bool HasPole(Node node) => _varying.Contains(node)
        && (node.Op == Op.Divide ? _varying.Contains(node[1])
            : node.Function == MathFunctions.Pow ? _signed.Contains(node[1])
            : node.Op == Op.Guarded ? node.Function!.Partials.Count > 0
            : MathFunctions.Is(node, "Tan(d)") || MathFunctions.Is(node, "TanPi(d)"));

    /// <summary>The inputs whose error a node takes relative to their own size, however small they are.</summary>
    private IEnumerable<Node> SensitiveInputs(Node node) =>
        node.Kind != ValueKind.Real ? []
        : node.Op == Op.Divide ? (HasPole(node) ? node.Arguments : [])
        : node.Op == Op.Multiply ? node.Arguments.Where((_, i) => _singular.Contains(node[1 - i]))
        : Needs(node) == Precision.Relative ? node.Arguments
        : [];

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
