namespace Ikg.Generators.Graph;

/// <summary>Multiplies out integer expressions. That is exact, since ints wrap alike in any order.</summary>
internal static class Polynomial
{
    private const int Deepest = 5;

    /// <summary>end − start, without the terms that the two share: that of i × n and (i + 1) × n is n.</summary>
    public static Node Difference(Node end, Node start)
    {
        (Node Coefficient, Node[] Factors)[] terms = [.. Terms(end - start, Deepest)];
        Node[] left =
        [
            .. from term in terms
               group term.Coefficient by new EquatableArray<Node>(term.Factors.OrderBy(factor => factor.Id)) into like
               let coefficient = like.Aggregate((sum, next) => sum + next)
               where !coefficient.Is(0)
               select like.Key.Aggregate(coefficient, (product, factor) => product * factor),
        ];
        return left.Length < terms.Length - 1 ? left.Aggregate(end.Like(0), (sum, term) => sum + term) : end - start;
    }

    private static IEnumerable<(Node Coefficient, Node[] Factors)> Terms(Node node, int depth) => node.Op switch
    {
        Op.Constant => [(node, [])],
        Op.Add when depth > 0 => Terms(node[0], depth - 1).Concat(Terms(node[1], depth - 1)),
        Op.Subtract when depth > 0 =>
            Terms(node[0], depth - 1).Concat(Terms(node[1], depth - 1).Select(term => (-term.Coefficient, term.Factors))),
        Op.Multiply when depth > 0 =>
            from left in Terms(node[0], depth - 1)
            from right in Terms(node[1], depth - 1)
            select (left.Coefficient * right.Coefficient, left.Factors.Concat(right.Factors).ToArray()),
        _ => [(node.Like(1), [node])],
    };
}
