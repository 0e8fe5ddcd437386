namespace Ikg.Generators.Graph;

/// <summary>One value of a formula. Equal expressions are one node, and arguments are older than their users.</summary>
internal sealed class Node(ExpressionGraph graph, int id, Op op, ValueKind kind, Node[] arguments)
{
    public ExpressionGraph Graph => graph;

    public int Id => id;

    public Op Op => op;

    public ValueKind Kind => kind;

    public IReadOnlyList<Node> Arguments => arguments;

    /// <summary>A constant's value; 0 or 1 for a Boolean.</summary>
    public double Number { get; init; }

    public string Text { get; init; } = "";

    public Function? Function { get; init; }

    /// <summary>The loop of a counter, state or result.</summary>
    public Loop? Loop { get; init; }

    /// <summary>The variable of a state or result.</summary>
    public LoopVariable? Variable { get; init; }

    /// <summary>The loops from one iteration of which to the next it may change. It is computed outside all others.</summary>
    public IReadOnlyList<Loop> Loops { get; init; } = [];

    /// <summary>The innermost of its <see cref="Loops"/>.</summary>
    public Loop? Scope => Loop.Innermost(Loops);

    /// <summary>The name of the author's variable that first held it.</summary>
    public string? Name { get; set; }

    /// <summary>How closely it must follow the author's arithmetic.</summary>
    public Precision Precision { get; set; }

    public bool IsConstant => op == Op.Constant;

    /// <summary>The nodes that its value is made from. Through a loop's state, these form cycles.</summary>
    public IEnumerable<Node> Inputs => op switch
    {
        Op.State => [Variable!.Initial, Variable.Next],
        Op.Result => [Loop!.Count, Variable!.State],
        _ => arguments,
    };

    public Node this[int index] => arguments[index];

    public static Node operator +(Node left, Node right) => left.Graph.Arithmetic(Op.Add, left, right);

    public static Node operator -(Node left, Node right) => left.Graph.Arithmetic(Op.Subtract, left, right);

    public static Node operator *(Node left, Node right) => left.Graph.Arithmetic(Op.Multiply, left, right);

    public static Node operator /(Node left, Node right) => left.Graph.Arithmetic(Op.Divide, left, right);

    public static Node operator +(Node left, double right) => left + left.Like(right);

    public static Node operator -(Node left, double right) => left - left.Like(right);

    public static Node operator -(double left, Node right) => right.Like(left) - right;

    public static Node operator *(double left, Node right) => right.Like(left) * right;

    public static Node operator /(double left, Node right) => right.Like(left) / right;

    public static Node operator -(Node value) => value.Graph.Negate(value);

    public static Node operator &(Node left, Node right) => left.Graph.And(left, right);

    public static Node operator |(Node left, Node right) => left.Graph.Or(left, right);

    public static Node operator !(Node value) => value.Graph.Not(value);

    public bool Is(double number) => IsConstant && Number == number;

    /// <summary>A constant of the same kind.</summary>
    public Node Like(double number) => graph.Constant(number, kind);

    public bool Has(Traits trait) => op == Op.Term && ((Traits)Number & trait) != 0;

    public Node Below(Node other) => graph.Compare(Op.Less, this, other);

    public Node AtMost(Node other) => graph.Compare(Op.LessOrEqual, this, other);

    public Node EqualTo(Node other) => graph.Compare(Op.Equal, this, other);

    public Node Select(Node whenTrue, Node whenFalse) => graph.Select(this, whenTrue, whenFalse);
}
