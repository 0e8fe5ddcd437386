using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>
/// Finds where an adjoint of 0 may meet a derivative that is not finite while the formula's value is: in a branch that is not
/// taken, or under a function that levels off, as in exp(−exp(900)). The product must be 0 there.
/// </summary>
internal sealed class Saturation
{
    private readonly HashSet<Node> _known;
    private readonly HashSet<Node> _varying;
    private readonly HashSet<Node> _unbounded;
    private readonly HashSet<Node> _skipped;
    private readonly HashSet<Node> _levelled;

    /// <param name="value">The formula.</param>
    /// <param name="isPart">Whether it is a stage of another, which may skip any of it.</param>
    public Saturation(Node value, bool isPart)
    {
        IReadOnlyList<Node> nodes = GraphWalk.Reachable([value]);
        _known = [.. nodes];
        _varying = GraphWalk.Varying(value);
        _unbounded = Unbounded(nodes);
        _skipped = isPart ? _known : Under(MaySkip);
        _levelled = Under(node => node.Op is Op.Function or Op.Divide);

        HashSet<Node> Under(Func<Node, bool> test) => [.. GraphWalk.Reachable(nodes.Where(test).SelectMany(node => node.Inputs))];
    }

    /// <summary>The nodes that may be infinite, though the points, settings and hyperparameters are of ordinary size.</summary>
    public static HashSet<Node> Unbounded(IReadOnlyList<Node> nodes)
    {
        HashSet<Node> variable = GraphWalk.Dependents(
            nodes, node => node.Op == Op.Parameter || GraphWalk.IsVaryingSource(node), node => node.Inputs);
        return GraphWalk.Dependents(
            nodes, node => IsUnboundedItself(node) && (node.IsConstant || variable.Contains(node)), RealInputs);
    }

    /// <summary>Whether <paramref name="factor"/>, a derivative of the node, may be not finite where it does not count.</summary>
    public bool MayHide(Node node, Node factor) =>
        !IsDistance(node) && (_skipped.Contains(node) || _levelled.Contains(node))
        && (IsUnbounded(factor) || (_skipped.Contains(node) && factor.Op is not (Op.Constant or Op.Coordinate or Op.Parameter)));

    /// <summary>Whether a value of the formula, or one made from those, differs between points.</summary>
    public bool Varies(Node node) => _known.Contains(node) ? _varying.Contains(node) : node.Inputs.Any(Varies);

    private bool IsUnbounded(Node node) =>
        _known.Contains(node) ? _unbounded.Contains(node) : IsUnboundedItself(node) || RealInputs(node).Any(IsUnbounded);

    private static bool MaySkip(Node node) => node.Op is Op.Select or Op.Guarded or Op.Write
        || (node.Op == Op.Result && node.Loop!.Count != node.Graph.Dimension);

    private static bool IsDistance(Node node) => node.Function == MathFunctions.Sqrt && node[0].Op == Op.Input;

    private static IEnumerable<Node> RealInputs(Node node) =>
        node.Function is { IsBounded: true } ? [] : node.Inputs.Where(input => input.Kind == ValueKind.Real);

    private static bool IsUnboundedItself(Node node) => node.Op switch
    {
        Op.Constant => node.Number * 0 != 0,
        Op.Term => node.Has(Traits.Unbounded),
        Op.Function => !(node.Function!.IsTrivial || node.Function.IsBounded || IsDistance(node)),
        _ => node.Op is Op.Divide or Op.Guarded or Op.Read,
    };
}
