using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>
/// What each iteration of a method's loops records for the backward pass: its states, what it read from scratch space that is
/// later overwritten, its costly values, and where the records of its inner loops are. So no loop runs forwards twice.
/// </summary>
internal sealed class Tape
{
    private readonly ILookup<Loop?, Node> _values;
    private readonly HashSet<Loop> _recording;

    /// <param name="nodes">All that the method computes.</param>
    /// <param name="isVector">Whether a node has a value for each lane.</param>
    public Tape(ICollection<Node> nodes, Func<Node, bool> isVector)
    {
        Node[] backward = [.. nodes.Where(node => node is { Op: Op.State, Loop.Reverses: not null })];
        HashSet<Node> overwritten = [.. nodes.Where(node => node.Op == Op.After).Select(node => node[0])];
        HashSet<Node> forward = [.. GraphWalk.Reachable(
            backward.SelectMany(state => state.Loop!.Reverses!.Variables).Select(variable => variable.Next))];

        // A loop whose results are not needed runs only if it has to, and costly values alone are no reason.
        HashSet<Loop> running = [.. nodes.Where(node => node.Op == Op.Result).Select(node => node.Loop!)];
        running.UnionWith(Recording(Kept()));
        Node[] kept = Kept();
        _values = kept.ToLookup(node => node.Scope);
        _recording = Recording(kept);

        Node[] Kept() =>
        [
            .. GraphWalk.Reachable(
                backward.Select(state => state.Variable!.Next), node => node.Loops.Count == 0 || IsKept(node) ? [] : node.Inputs)
                .Where(IsKept),
        ];

        bool IsKept(Node node) => node.Loops.Count > 0 && node.Op switch
        {
            Op.State or Op.Result => node.Loop!.Reverses is null,
            Op.Read => node[0].Loops.Count > 0 || overwritten.Contains(node[0]),
            _ => (node.Op == Op.Divide || node.Function is { IsTrivial: false })
                && isVector(node) && forward.Contains(node) && running.Contains(node.Scope!),
        };
    }

    public bool Records(Loop forward) => _recording.Contains(forward);

    public Node[] Values(Loop forward) => [.. _values[forward]];

    public Loop[] InnerLoops(Loop forward) =>
        [.. _recording.Where(loop => Loop.Innermost(loop.OuterLoops) == forward).OrderBy(loop => loop.Counter.Id)];

    private static HashSet<Loop> Recording(Node[] kept)
    {
        var loops = new HashSet<Loop>();
        foreach (Node node in kept)
        {
            Loop? loop = node.Scope;
            while (loop is not null && loops.Add(loop))
            {
                loop = Loop.Innermost(loop.OuterLoops);
            }
        }

        return loops;
    }
}
