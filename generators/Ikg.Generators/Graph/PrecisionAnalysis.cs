namespace Ikg.Generators.Graph;

/// <summary>Finds where faster arithmetic could change a result by more than rounding.</summary>
internal sealed class PrecisionAnalysis
{
    private readonly Dictionary<Node, Precision> _needed = [];

    public PrecisionAnalysis(params Node[] roots)
    {
        IReadOnlyList<Node> nodes = GraphWalk.Reachable(roots);

        // r is itself known only to rounding, so a radial formula with no branch cannot count on staying at an edge.
        bool smoothRadial = nodes.Contains(roots[0].Graph.SquaredDistance) && nodes.All(node => Needs(node) != Precision.Exact);
        var pending = new Stack<Node>(nodes);
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            bool lenient = smoothRadial && (node.Function == MathFunctions.Pow || node.Function == MathFunctions.Log);
            var needed = (Precision)Math.Max((int)this[node], (int)(lenient ? Precision.Rounded : Needs(node)));
            foreach (Node input in node.Inputs.Where(input => this[input] < needed))
            {
                _needed[input] = needed;
                pending.Push(input);
            }
        }
    }

    public Precision this[Node node] => _needed.TryGetValue(node, out Precision needed) ? needed : Precision.Rounded;

    private static Precision Needs(Node node) =>
        node.Op is Op.Less or Op.LessOrEqual or Op.Equal ? Precision.Exact : node.Function?.Needs ?? Precision.Rounded;
}
