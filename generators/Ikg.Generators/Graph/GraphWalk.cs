namespace Ikg.Generators.Graph;

/// <summary>Questions about what depends on what.</summary>
internal static class GraphWalk
{
    /// <summary>The roots and all that they are made from, oldest first.</summary>
    public static IReadOnlyList<Node> Reachable(IEnumerable<Node> roots, Func<Node, IEnumerable<Node>>? inputs = null)
    {
        var seen = new HashSet<Node>(roots);
        var pending = new Stack<Node>(seen);
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            foreach (Node input in (inputs?.Invoke(node) ?? node.Inputs).Where(seen.Add))
            {
                pending.Push(input);
            }
        }

        return [.. seen.OrderBy(node => node.Id)];
    }

    /// <summary>Those of <paramref name="nodes"/> that are sources or are made from one.</summary>
    public static HashSet<Node> Dependents(
        IReadOnlyList<Node> nodes, Func<Node, bool> isSource, Func<Node, IEnumerable<Node>> inputs)
    {
        ILookup<Node, Node> users = nodes.SelectMany(inputs, (user, input) => (user, input))
            .ToLookup(edge => edge.input, edge => edge.user);
        return [.. Reachable(nodes.Where(isSource), node => users[node])];
    }

    /// <summary>The nodes that cannot be computed once for a block: they depend on a point, a stage or a scratch array.</summary>
    public static HashSet<Node> Varying(params Node[] roots) => Dependents(roots, IsVaryingSource);

    public static bool IsVaryingSource(Node node) => node.Op is Op.Coordinate or Op.Term or Op.Allocate
        || (node.Op == Op.Input && node.Kind is ValueKind.Real or ValueKind.Output);

    /// <summary>The nodes that depend on x, or on y.</summary>
    public static HashSet<Node> OfPoint(string point, params Node[] roots) =>
        Dependents(roots, node => node.Op is Op.Coordinate or Op.Term && node.Text == point);

    /// <summary>Those that the roots are made from that are sources or are made from one.</summary>
    public static HashSet<Node> Dependents(Node[] roots, Func<Node, bool> isSource) =>
        Dependents(Reachable(roots), isSource, node => node.Inputs);
}
