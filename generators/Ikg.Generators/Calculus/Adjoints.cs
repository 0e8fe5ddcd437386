using Ikg.Generators.Graph;

namespace Ikg.Generators.Calculus;

/// <summary>The adjoints gathered so far. The newest node's is complete, since all that use a node are newer.</summary>
/// <remarks>Those of a scratch array's items are in memory, so its entry here only marks it as still to be visited.</remarks>
internal sealed class Adjoints
{
    private readonly SortedDictionary<Node, Node> _sums = new(Comparer<Node>.Create((left, right) => right.Id - left.Id));

    public Node? Newest => _sums.Keys.FirstOrDefault();

    public IEnumerable<(Node Node, Node Adjoint)> All => _sums.Select(pair => (pair.Key, pair.Value));

    public void Add(Node node, Node adjoint)
    {
        if (!adjoint.Is(0))
        {
            _sums[node] = _sums.TryGetValue(node, out Node? sum) && node.Kind == ValueKind.Real ? sum + adjoint : adjoint;
        }
    }

    /// <summary>Removes and returns a node's adjoint, which is 0 if it has none.</summary>
    public Node Take(Node node)
    {
        if (!_sums.TryGetValue(node, out Node? sum))
        {
            return node.Like(0);
        }

        // An adjoint that is older than the node is a value of the formula itself.
        if (!sum.IsConstant && sum.Id > node.Id)
        {
            sum.Name ??= NameOf(node);
        }

        _sums.Remove(node);
        return sum;
    }

    /// <summary>What to call the derivative in a node.</summary>
    public static string? NameOf(Node node) => (node.Name ?? node.Variable?.State.Name) is { } name ? "d_" + name : null;
}
