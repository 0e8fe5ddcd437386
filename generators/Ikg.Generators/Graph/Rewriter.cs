using System.Runtime.CompilerServices;

namespace Ikg.Generators.Graph;

/// <summary>Copies a graph with some nodes replaced. A copied loop keeps only the variables that are still needed.</summary>
internal sealed class Rewriter
{
    private readonly Dictionary<Node, Node> _copies = [];
    private readonly HashSet<Node> _needed;
    private readonly Func<Node, Rewriter, Node?> _replace;

    /// <param name="roots">All that will be rewritten.</param>
    /// <param name="replace">Gives a node's replacement, or null to copy it.</param>
    /// <param name="inputs">Gives the nodes that a replacement is made from, or null if those are the node's own inputs.</param>
    public Rewriter(IEnumerable<Node> roots, Func<Node, Rewriter, Node?> replace, Func<Node, IEnumerable<Node>?>? inputs = null)
    {
        _replace = replace;
        _needed =
        [
            .. GraphWalk.Reachable(roots, node => inputs?.Invoke(node) ?? node.Inputs)
                .Where(node => node.Op == Op.State && inputs?.Invoke(node) is null),
        ];
    }

    public Node Rewrite(Node node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (_copies.TryGetValue(node, out Node? copy))
        {
            return copy;
        }

        copy = _replace(node, this);
        if (copy is null && node.Op == Op.Result)
        {
            Copy(node.Loop!);
            copy = _copies[node];
        }

        return Note(node, copy ?? node.Graph.With(node, [.. node.Arguments.Select(Rewrite)]));
    }

    /// <summary>Copies a loop; <paramref name="extend"/> may add variables to the copy while it is open.</summary>
    public void Copy(Loop loop, Action<Loop>? extend = null)
    {
        var copy = new Loop(Rewrite(loop.Count));
        Note(loop.Counter, copy.Counter);
        var pairs = loop.Variables.Where(old => _needed.Contains(old.State))
            .Select(old => (Old: old, New: copy.Carry(Rewrite(old.Initial)))).ToList();
        pairs.ForEach(pair => Note(pair.Old.State, pair.New.State));
        extend?.Invoke(copy);
        pairs.ForEach(pair => pair.New.Next = Rewrite(pair.Old.Next));
        copy.Conditions = extend is null ? [.. loop.Conditions.Where(IsCopied).Select(Rewrite)] : [];
        copy.Close();
        foreach (var (old, fresh) in pairs.Where(pair => pair.Old.Result.Variable == pair.Old))
        {
            Note(old.Result, _replace(old.Result, this) ?? fresh.Result);
        }
    }

    private bool IsCopied(Node condition) => _copies.ContainsKey(condition.Op == Op.Not ? condition[0] : condition);

    private Node Note(Node node, Node copy)
    {
        if (!copy.IsConstant)
        {
            copy.Name ??= node.Name;
        }

        copy.Precision = (Precision)Math.Max((int)copy.Precision, (int)node.Precision);
        return _copies[node] = copy;
    }
}
