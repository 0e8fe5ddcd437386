namespace Ikg.Generators.Graph;

/// <summary>A value that one iteration of a loop hands to the next.</summary>
internal sealed class LoopVariable
{
    public LoopVariable(Loop loop, Node initial, string? name)
    {
        Initial = Result = initial;
        State = Next = initial.Graph.LoopNode(Op.State, initial.Kind, loop, this, [loop]);
        State.Name = name;
    }

    public Node Initial { get; }

    public Node State { get; }

    public Node Next { get; set; }

    public Node Result { get; set; }
}
