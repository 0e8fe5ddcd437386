using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>The loops in whose iterations a node takes different values, and how long those can be.</summary>
internal sealed class LoopNests
{
    private readonly Dictionary<Node, HashSet<Loop>> _loops;
    private readonly HashSet<Node> _varying;

    public LoopNests(Node[] roots)
    {
        IReadOnlyList<Node> nodes = GraphWalk.Reachable(roots, Sources);
        _varying = GraphWalk.Varying([.. nodes]);
        _loops = nodes.ToDictionary(node => node, node => node.Op is Op.Counter or Op.State ? [node.Loop!] : new HashSet<Loop>());
        for (bool grew = true; grew;)
        {
            grew = false;
            foreach (Node node in nodes)
            {
                Loop? ended = node.Op == Op.Result ? node.Loop : null;
                IEnumerable<Loop> inherited = Sources(node).SelectMany(source => _loops[source]).Where(loop => loop != ended);
                foreach (Loop loop in inherited.Concat(Between(_loops[node])).ToList())
                {
                    grew |= _loops[node].Add(loop);
                }
            }
        }
    }

    /// <summary>Whether the constructor can compute the node.</summary>
    public bool IsField(Node node) => node.Loops.Count == 0 && !_varying.Contains(node) && _loops.ContainsKey(node);

    /// <summary>The node's loops, outermost first.</summary>
    public EquatableArray<Loop> Of(Node node) => new(_loops[node].OrderBy(loop => loop.Counter.Id));

    public bool IsBounded(Node node) => _loops[node].All(loop => MostIterations(loop) is not null);

    /// <summary>A bound that the constructor can compute, or null.</summary>
    public Node? MostIterations(Loop loop) => Extreme(loop.Count, largest: true);

    /// <summary>A copy of an inner loop needs those around it, up to the outermost one that is copied with it.</summary>
    private static IEnumerable<Loop> Between(HashSet<Loop> loops) =>
        loops.SelectMany(loop => loop.OuterLoops).Where(outer => loops.Any(loop => loop.Counter.Id < outer.Counter.Id));

    /// <summary>A loop runs in one place, so each of its variables lies in every loop that any of them depends on.</summary>
    private static IEnumerable<Node> Sources(Node node) => node.Op switch
    {
        Op.Counter => [node.Loop!.Count],
        Op.State => [.. node.Inputs, node.Loop!.Count, .. node.Loop.OuterLoops.Select(outer => outer.Counter)],
        _ => node.Inputs,
    };

    private Node? Extreme(Node node, bool largest) => IsField(node) ? node : node.Op switch
    {
        Op.Counter => !largest ? node.Like(0) : MostIterations(node.Loop!) is { } count ? count - 1 : null,
        Op.Add => Extreme(node[0], largest) is { } left && Extreme(node[1], largest) is { } right ? left + right : null,
        Op.Subtract => Extreme(node[0], largest) is { } left && Extreme(node[1], !largest) is { } right ? left - right : null,
        Op.Multiply when node.Arguments.FirstOrDefault(factor => factor.IsConstant) is { } constant =>
            Extreme(node[node[0] == constant ? 1 : 0], largest == constant.Number > 0) is { } other ? constant * other : null,
        _ => null,
    };
}
