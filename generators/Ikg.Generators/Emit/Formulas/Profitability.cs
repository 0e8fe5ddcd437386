using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;
using Ikg.Generators.Staging;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>
/// Judges whether vector code beats the author's own method. It takes every side of every branch, so a decision tree or a long
/// switch is better left as it is. The judgement is an estimate and not a timing, so that every run gives the same bits.
/// </summary>
internal static class Profitability
{
    /// <summary>Those of AVX2, since the code is written before the processor is known.</summary>
    private const int Lanes = 4;

    /// <summary>The pairs over which the work on one point of a kernel is taken to be spread.</summary>
    private const int PairsOfPoint = 16;

    /// <summary>What it costs to take a vector apart and put it together again, for each lane.</summary>
    private const int LaneCost = 8;

    public static bool IsWorthVectors(LoweredFormula formula, FormulaPlan plan) => Lanes * formula.ScalarCost >= plan switch
    {
        StagedPlan staged =>
            Cost(staged.Value.Roots) + ((Cost(staged.X.Prepare.Roots) + Cost(staged.Y.Prepare.Roots)) / PairsOfPoint),
        _ => Cost([((WholePlan)plan).Value, .. ((WholePlan)plan).Failures]),
    };

    private static double Cost(Node[] roots)
    {
        HashSet<Node> varying = GraphWalk.Varying(roots);
        return varying.Sum(node => Iterations(node.Scope) * CostOf(node));

        double CostOf(Node node) =>
            node.Op is Op.Coordinate or Op.Term or Op.State or Op.Result or Op.After or Op.ToReal or Op.Not
                && (node.Op != Op.Coordinate || !varying.Contains(node[0])) ? 0

            // Unlike a declared function, a known one runs also for the points that do not reach it.
            : !Expressions.HasVectorForm(node, varying.Contains)
                ? Lanes * (((node.Op == Op.Function ? 2 : 1) * Costs.OfScalar(node)) + LaneCost)
            : node.Op is Op.Guarded or Op.Parameter or Op.Divide ? Costs.Division
            : node.Function is null ? 1
            : Math.Min(Costs.OfScalar(node), Costs.VectorFunction);
    }

    private static double Iterations(Loop? loop) =>
        loop is null ? 1 : loop.TypicalCount * Iterations(Loop.Innermost(loop.OuterLoops));
}
