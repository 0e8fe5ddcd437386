namespace Ikg.Generators.Graph;

internal sealed partial class ExpressionGraph
{
    public Node Compare(Op op, Node left, Node right) => op switch
    {
        Op.Equal when left.Kind == ValueKind.Boolean => Select(left, right, !right),
        _ when left == right && left.Kind == ValueKind.Integer => op == Op.Less ? False : True,

        // What is known of counters and the dimension removes most range checks.
        Op.Less when left.Op == Op.Counter && left.Loop!.Count == right => True,
        Op.Less when left.Is(0) && right == Dimension => True,
        Op.LessOrEqual when left.Is(0) && right.Op == Op.Counter => True,
        Op.Less when Start(left) is { } start && left.Loops.Any(loop => IsCount(loop, left, start, right)) => True,
        Op.LessOrEqual when left.Is(0) && Start(right) is { IsConstant: true, Number: >= 0 and < 1e9 } => True,
        _ => Fold(op, ValueKind.Boolean, [left, right]),
    };

    public Node Not(Node value) => value.Op == Op.Not ? value[0] : Fold(Op.Not, ValueKind.Boolean, [value]);

    public Node And(Node left, Node right) =>
        left.Is(1) || right.Is(0) || left == right ? right
        : right.Is(1) || left.Is(0) ? left
        : AreOpposite(left, right) ? False
        : Make(Op.And, ValueKind.Boolean, [left, right]);

    public Node Or(Node left, Node right) =>
        left.Is(0) || right.Is(1) || left == right ? right
        : right.Is(0) || left.Is(1) ? left
        : AreOpposite(left, right) ? True
        : left.Op == Op.And && right.Op == Op.And && left[0] == right[0] && AreOpposite(left[1], right[1]) ? left[0]
        : Make(Op.Or, ValueKind.Boolean, [left, right]);

    public Node Select(Node condition, Node whenTrue, Node whenFalse) =>
        condition.Is(1) || whenTrue == whenFalse ? whenTrue
        : condition.Is(0) ? whenFalse
        : condition.Op == Op.Not ? Select(condition[0], whenFalse, whenTrue)
        : whenTrue.Kind != ValueKind.Boolean ? Make(Op.Select, whenTrue.Kind, [condition, whenTrue, whenFalse])
        : whenTrue.Is(1) ? condition | whenFalse
        : whenFalse.Is(1) ? !condition | whenTrue
        : (condition & whenTrue) | (!condition & whenFalse);

    /// <summary>The s of s + counter.</summary>
    private static Node? Start(Node index) =>
        index.Op != Op.Add ? null : index[1].Op == Op.Counter ? index[0] : index[0].Op == Op.Counter ? index[1] : null;

    private static bool IsCount(Loop loop, Node index, Node start, Node end) =>
        index.Arguments.Contains(loop.Counter) && start != loop.Counter
        && loop.Count.Op == Op.Subtract && loop.Count[0] == end && loop.Count[1] == start;

    private static bool AreOpposite(Node left, Node right) =>
        (left.Op == Op.Not && left[0] == right) || (right.Op == Op.Not && right[0] == left);
}
