using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>
/// Makes whatever overwrites a scratch array wait for every read of its old content, so that it can work in place. This comes
/// after the split into stages, since a write then seems to depend on all that those reads do.
/// </summary>
internal static class ReadOrdering
{
    /// <param name="roots">All that one method computes.</param>
    public static Node[] Apply(params Node[] roots)
    {
        IReadOnlyList<Node> nodes = GraphWalk.Reachable(roots);
        if (nodes.All(node => node.Op != Op.Read))
        {
            return roots;
        }

        HashSet<Node> varying = GraphWalk.Varying(roots);
        ILookup<Node, Node> reads = nodes.Where(node => node.Op == Op.Read).ToLookup(read => read[0]);
        ILookup<Loop, Node> results =
            nodes.Where(node => node.Op == Op.Result && varying.Contains(node)).ToLookup(node => node.Loop!);
        return [.. roots.Select(new Rewriter(roots, Replace, node => IsField(node) ? [] : null).Rewrite)];

        bool IsField(Node node) => node.Loops.Count == 0 && !varying.Contains(node);

        Node? Replace(Node node, Rewriter copy) => IsField(node) ? node : node.Op != Op.After ? null : node.Graph.After(
            copy.Rewrite(node[0]), reads[node[0]].Select(read => Within(node.Scope, read)).Distinct().Select(copy.Rewrite));

        // A loop runs once for all its results, so any of them stands for the reads inside it.
        Node Within(Loop? scope, Node read) => read.Scope == scope ? read : Within(scope, results[read.Scope!].First());
    }
}
