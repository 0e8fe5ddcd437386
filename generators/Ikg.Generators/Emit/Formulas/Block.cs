using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>
/// The body of a method or loop while it is written. It takes lines until it closes, even while a child is open.
/// </summary>
internal sealed class Block(Block? parent = null, Loop? loop = null)
{
    public Block? Parent => parent;

    public Loop? Loop => loop;

    public List<string> Lines { get; } = [];

    /// <summary>The variables declared here, by the node that each holds.</summary>
    public Dictionary<Node, Code> Locals { get; } = [];

    /// <summary>For each loop that has kept values here for its backward pass, the start of the C# that reads one.</summary>
    public Dictionary<Loop, string> Records { get; } = [];

    /// <summary>Whether backward passes can run here, as they cannot inside a forward one.</summary>
    public bool AllowsBackward => parent is null || loop!.Reverses is not null;

    public string? RecordOf(Loop forward) => Records.TryGetValue(forward, out string? place) ? place : parent?.RecordOf(forward);

    /// <summary>The outermost block in which the node can be computed, which is how loop invariants leave their loops.</summary>
    public Block HomeOf(Node node) => parent is null || node.Loops.Any(loop!.Binds) ? this : parent.HomeOf(node);

    public bool IsInside(Loop other) => parent is not null && (loop!.Binds(other) || parent.IsInside(other));

    public void Add(string header, IEnumerable<string> body) => Lines.AddRange(Braced(header, body));

    public static string[] Braced(string header, IEnumerable<string> body) =>
        [header, "{", .. body.Select(line => line.Length == 0 ? line : "    " + line), "}"];
}
