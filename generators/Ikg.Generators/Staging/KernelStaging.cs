using Ikg.Generators.Calculus;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;

namespace Ikg.Generators.Staging;

/// <summary>Splits a general kernel by what each value depends on, so that each pair does only what needs both.</summary>
internal static class KernelStaging
{
    public static StagedPlan Plan(LoweredFormula formula)
    {
        Node[] failures = FailureSplitting.BySide(formula.Failure);
        HashSet<Node> varying = GraphWalk.Varying(failures);
        var shared = SharedTable([formula.Value, .. failures.Where(varying.Contains)], formula.ParameterCount);

        Node[] checks = [.. shared.Remainder.Skip(1)];
        HashSet<Node> ofX = GraphWalk.OfPoint(Arrays.X, checks), ofY = GraphWalk.OfPoint(Arrays.Y, checks);
        Node[] split = AngleSplitting.Apply([shared.Remainder[0], .. checks.Where(ofX.Contains).Where(ofY.Contains)]);
        TermTable x = PointTable(split, Arrays.X, Arrays.Y), y = PointTable(x.Remainder, Arrays.Y, Arrays.X);
        Node[] pair = ReadOrdering.Apply(y.Remainder), diagonal = ReadOrdering.Apply(AtEqualPoints(shared.Remainder));
        (Node value, Node[] pairChecks) = (pair[0], [.. pair.Skip(1)]);

        return new StagedPlan(
            [.. failures.Where(failure => !varying.Contains(failure))],
            HasAngles: GraphWalk.Reachable(split).Any(AngleSplitting.IsSplit),
            HasFittedPointTerms: x.Has(Traits.Fitted) || y.Has(Traits.Fitted),
            Stage(shared, []),
            Stage(x, checks.Where(check => !ofY.Contains(check))),
            Stage(y, checks.Where(check => ofY.Contains(check) && !ofX.Contains(check))),
            new MethodPlan(pairChecks, Result: value),
            new MethodPlan([.. diagonal.Skip(1)], Result: diagonal[0]),
            new MethodPlan(pairChecks, Derivatives.Of(value, InX).Output, value),
            PassOn(x, Traits.Moving, InX),
            new MethodPlan(pairChecks, Derivatives.Of(value, InParameters).Output));
    }

    private static StagePlan Stage(TermTable table, IEnumerable<Node> checks)
    {
        Node[] roots = ReadOrdering.Apply([table.Stores(), .. checks]);
        return new(table.Length, new MethodPlan([.. roots.Skip(1)], roots[0]), PassOn(table, Traits.Fitted, InParameters));
    }

    private static MethodPlan PassOn(TermTable table, Traits trait, Func<Node, string?> target) =>
        new([], Derivatives.OfWeighted(ReadOrdering.Apply(table.WeightedSum(trait))[0], target).Output);

    private static string? InX(Node node) =>
        node is { Op: Op.Coordinate, Text: Arrays.X } || node.Has(Traits.Moving) ? Arrays.DerivativesOf(Arrays.X) : null;

    private static string? InParameters(Node node) =>
        node.Op == Op.Parameter ? Arrays.DerivativesOf(Arrays.Shared)
        : node.Has(Traits.Fitted) ? Arrays.DerivativesOf(node.Text)
        : null;

    /// <summary>
    /// What depends on neither point. Outside loops it could be a field of the struct; it is a term if it has a derivative, which
    /// is then passed on once for the block, or if it comes from a scratch array.
    /// </summary>
    private static TermTable SharedTable(Node[] roots, Node parameterCount)
    {
        HashSet<Node> ofPoints = GraphWalk.Dependents(roots, node => node.Op == Op.Coordinate);
        HashSet<Node> varying = GraphWalk.Varying(roots);
        HashSet<Node> fitted = GraphWalk.Dependents(
            GraphWalk.Reachable(roots), node => node.Op == Op.Parameter, ChainRule.DifferentiableInputs);
        return new TermTable(roots, Arrays.Shared, parameterCount, node => !ofPoints.Contains(node)
            && (varying.Contains(node) || (node.Kind == ValueKind.Real && (node.Loops.Count > 0 || fitted.Contains(node)))));
    }

    private static TermTable PointTable(Node[] roots, string point, string other)
    {
        HashSet<Node> own = GraphWalk.OfPoint(point, roots), foreign = GraphWalk.OfPoint(other, roots);
        return new TermTable(roots, point, roots[0].Graph.Dimension, node =>
            own.Contains(node) && !foreign.Contains(node) && (node.Op != Op.Coordinate || own.Contains(node[0])));
    }

    private static Node[] AtEqualPoints(Node[] roots)
    {
        var rewriter = new Rewriter(
            roots, (node, copy) => node.Op == Op.Coordinate ? node.Graph.Coordinate(Arrays.X, copy.Rewrite(node[0])) : null);
        return [.. roots.Select(rewriter.Rewrite)];
    }
}
