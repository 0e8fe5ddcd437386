using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>
/// Gives each sine or cosine of rate × (a − b), where a belongs to one point and b to the other, those of rate × a and
/// rate × b as further arguments. They become terms of the points, and the library chooses for each block whether to use them.
/// </summary>
internal static class AngleSplitting
{
    private static readonly Function _pointSin = OfPoint("Sin"), _pointCos = OfPoint("Cos");
    private static readonly Function _roughSin = OfAngle("RoughSin");
    private static readonly Function _cos = OfAngle("Cos", f => -f.Graph.Apply(_roughSin, [.. f.Arguments]));
    private static readonly Function _sin = OfAngle("Sin", f => f.Graph.Apply(_cos, [.. f.Arguments]));

    public static bool IsSplit(Node node) => node.Function == _sin || node.Function == _cos;

    public static Node[] Apply(Node[] roots)
    {
        HashSet<Node> ofX = GraphWalk.OfPoint(Arrays.X, roots), ofY = GraphWalk.OfPoint(Arrays.Y, roots);
        var nests = new LoopNests(roots);
        return [.. roots.Select(new Rewriter(roots, Split).Rewrite)];

        Node? Split(Node node, Rewriter copy)
        {
            // The error of a split angle is absolute, so it will not do where the leading digits of a small value matter.
            if ((node.Function != MathFunctions.Sin && node.Function != MathFunctions.Cos)
                || node.Precision != Precision.Rounded || !nests.IsBounded(node))
            {
                return null;
            }

            Node angle = node[0];
            int side = angle.Op == Op.Multiply ? angle.Arguments.ToList().FindIndex(factor => Side(factor) == 0) : -1;
            (Node rate, Node distance) = side < 0 ? (angle.Like(1), angle) : (angle[side], angle[1 - side]);
            Node difference = MathFunctions.Is(distance, "Abs(d)") ? distance[0] : distance;
            if (difference.Op != Op.Subtract || Side(difference[0]) * Side(difference[1]) != 2)
            {
                return null;
            }

            (Node r, Node d) = (copy.Rewrite(rate), copy.Rewrite(difference));
            Node[] arguments = [r * d, .. SinAndCos(r, d[0]), .. SinAndCos(r, d[1])];
            return node.Function == MathFunctions.Cos ? node.Graph.Apply(_cos, arguments)
                : distance == difference ? node.Graph.Apply(_sin, arguments)
                : MathFunctions.Sign(d) * node.Graph.Apply(_sin, arguments);
        }

        int Side(Node node) => (ofX.Contains(node) ? 1 : 0) + (ofY.Contains(node) ? 2 : 0);
    }

    private static Node[] SinAndCos(Node rate, Node position) =>
        [rate.Graph.Apply(_pointSin, rate, position), rate.Graph.Apply(_pointCos, rate, position)];

    private static Function OfPoint(string name) => new($"double.{name}({{0}} * {{1}})")
    {
        Vector = $"TAngles.Point{name}({{0}}, {{1}})",
        UsedIf = "TAngles.IsSplit",
        IsBounded = true,
    };

    // An angle depends on y, so it is always a vector.
    private static Function OfAngle(string name, params Func<Node, Node>[] slopes)
    {
        string call = $"TAngles.{name}({{0}}, {{1}}, {{2}}, {{3}}, {{4}})";
        return new(call) { Vector = call, Label = CSharpText.CamelCase(name), IsBounded = true, Partials = slopes };
    }
}
