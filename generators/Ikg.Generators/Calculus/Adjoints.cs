using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>The adjoints gathered so far. The newest node's is complete, since all that use a node are newer.</summary>
internal sealed class Adjoints
{
    private readonly SortedDictionary<Node, Node> _sums = new(Comparer<Node>.Create((left, right) => right.Id - left.Id));

    public Node? Newest => _sums.Keys.FirstOrDefault();

    public IEnumerable<(Node Node, Node Adjoint)> All => _sums.Select(pair => (pair.Key, pair.Value));

    public void Add(Node node, Node adjoint)
    {
        if (!adjoint.Is(0))
        {
            _sums[node] = _sums.TryGetValue(node, out Node? sum) ? sum + adjoint : adjoint;
        }
    }

    /// <summary>Removes and returns a node's adjoint, which is 0 if it has none.</summary>
    public Node Take(Node node) => _sums.TryGetValue(node, out Node? sum) && _sums.Remove(node) ? sum : node.Graph.Real(0);
}
