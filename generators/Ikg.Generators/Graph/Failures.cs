namespace Ikg.Generators.Graph;

/// <summary>A failure is 0, or the number of the first thing that the author's method would have thrown for.</summary>
internal static class Failures
{
    private static readonly Function _first = new("({0} == 0 ? {1} : {0})", ValueKind.Integer)
    {
        Vector = "T.Select(T.Equal({0}, default), {1}, {0})",
        Evaluate = a => a[0] == 0 ? a[1] : a[0],
        IsTrivial = true,
        Needs = Precision.Rounded,
    };

    /// <summary>The failure after one more fault.</summary>
    public static Node Mark(Node earlier, int number) => earlier.Graph.Apply(_first, earlier, earlier.Like(number));

    public static bool IsMark(Node node) => node.Function == _first;

    /// <summary>The values that a failure has had, without the conditions that choose among them.</summary>
    public static IReadOnlyList<Node> Chain(Node failure) => GraphWalk.Reachable([failure], node => node.Op switch
    {
        Op.Select => node.Arguments.Skip(1),
        Op.Result => [node.Variable!.State],
        _ => node.Inputs,
    });
}
