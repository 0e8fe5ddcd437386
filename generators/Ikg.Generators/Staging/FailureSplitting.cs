using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>
/// Lowering threads one number through a formula, that of its first failure, which so depends on all that any check does. This
/// makes one for the checks of the settings, of x, of y and of both, so that each can run in its own stage.
/// </summary>
internal static class FailureSplitting
{
    public static Node[] BySide(Node failure)
    {
        HashSet<Node> ofX = GraphWalk.OfPoint(Arrays.X, failure), ofY = GraphWalk.OfPoint(Arrays.Y, failure);
        IReadOnlyList<Node> chain = Failures.Chain(failure);
        ILookup<Node, Node> conditions = chain.Where(node => node.Op == Op.Select)
            .SelectMany(node => node.Arguments.Skip(1).Select(arm => (Arm: arm, Condition: node[0])))
            .ToLookup(pair => pair.Arm, pair => pair.Condition);
        return
        [
            .. chain.Where(Failures.IsMark)
                .GroupBy(mark => (X: conditions[mark].Any(ofX.Contains), Y: conditions[mark].Any(ofY.Contains)))
                .Select(marks => Only(failure, [.. marks])),
        ];
    }

    private static Node Only(Node failure, HashSet<Node> marks) =>
        new Rewriter([failure], (node, copy) => Failures.IsMark(node) && !marks.Contains(node) ? copy.Rewrite(node[0]) : null)
            .Rewrite(failure);
}
