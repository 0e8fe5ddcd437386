using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>The values that are the same for every point of a block. The constructor computes each once, into a field.</summary>
internal sealed class SharedValues(Names names)
{
    private readonly List<(Node Node, Code Field)> _fields = [];
    private readonly Dictionary<Node, Code> _byNode = [];

    public IReadOnlyList<(Node Node, Code Field)> Fields => _fields;

    /// <summary>The name of a node's field without its underscore, if it has one.</summary>
    public string? NameOf(Node node) => _byNode.TryGetValue(node, out Code? field) ? field.Text.Substring(1) : null;

    public Code Field(Node node)
    {
        if (!_byNode.TryGetValue(node, out Code? field))
        {
            _byNode[node] = field = new Code("_" + (node.Op == Op.Input ? node.Text : names.Shared(node.Name)), node.Kind, false);
            _fields.Add((node, field));
        }

        return field;
    }
}
