using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>The values that are the same for every point of a block. The constructor computes each once, into a field.</summary>
internal sealed class SharedValues
{
    private readonly Names _names = new();
    private readonly List<(Node Node, Code Field)> _fields = [];

    public IReadOnlyList<(Node Node, Code Field)> Fields => _fields;

    public Code Field(Node node)
    {
        if (!_fields.Exists(pair => pair.Node == node))
        {
            string? hint = node.Op == Op.Input ? node.Text : node.Name;
            _fields.Add((node, new Code("_" + _names.Next(hint), node.Kind, false)));
        }

        return _fields.Find(pair => pair.Node == node).Field;
    }
}
