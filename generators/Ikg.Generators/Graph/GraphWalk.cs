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
        var dependents = new HashSet<Node>(nodes.Where(isSource));
        for (int before = -1; before != dependents.Count;)
        {
            before = dependents.Count;
            foreach (Node node in nodes.Where(node => inputs(node).Any(dependents.Contains)))
            {
                dependents.Add(node);
            }
        }

        return dependents;
    }

    /// <summary>The nodes that differ from one point to another. The others are scalars, shared by a vector's lanes.</summary>
    public static HashSet<Node> Varying(params Node[] roots)
    {
        ExpressionGraph graph = roots[0].Graph;
        Node[] inputs = [graph.SquaredDistance, graph.Weight, graph.Gradient];
        return Dependents(Reachable(roots), node => node.Op == Op.Coordinate || inputs.Contains(node), node => node.Inputs);
    }
}
