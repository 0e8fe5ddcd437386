using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>
/// The body of a method or loop while it is written. It takes lines until it closes, even while a child is open.
/// </summary>
internal sealed class Block(Block? parent = null, Loop? loop = null)
{
    public Block? Parent => parent;

    public List<string> Lines { get; } = [];

    /// <summary>The variables declared here, by the node that each holds.</summary>
    public Dictionary<Node, Code> Locals { get; } = [];

    /// <summary>The variables declared here that hold a loop's record.</summary>
    public Dictionary<Loop, string> Records { get; } = [];

    /// <summary>For each inner loop that has a record, the place in this iteration's record that says where it is.</summary>
    public Dictionary<Loop, string> Links { get; } = [];

    /// <summary>The outermost block in which the node can be computed, which is how loop invariants leave their loops.</summary>
    public Block HomeOf(Node node) => parent is null || node.Loops.Any(loop!.Binds) ? this : parent.HomeOf(node);

    public void Add(string header, IEnumerable<string> body) => Lines.AddRange(Braced(header, body));

    public static string[] Braced(string header, IEnumerable<string> body) =>
        [header, "{", .. body.Select(line => line.Length == 0 ? line : "    " + line), "}"];
}
