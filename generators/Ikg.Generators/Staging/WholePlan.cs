using Ikg.Generators.Calculus;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;

namespace Ikg.Generators.Staging;

/// <summary>A formula of one argument, a distance or a point, which has nothing to split.</summary>
internal sealed record WholePlan(
    IReadOnlyList<Node> SettingsFailures, IReadOnlyList<Node> Failures, Node Value, Derivatives InPoint, Derivatives InParameters)
    : FormulaPlan(SettingsFailures)
{
    public static WholePlan Of(LoweredFormula formula)
    {
        bool varies = GraphWalk.Varying(formula.Failure).Contains(formula.Failure);
        return new WholePlan(
            varies ? [] : [formula.Failure],
            varies ? [formula.Failure] : [],
            formula.Value,
            Derivatives.Of(formula.Value, node => node.Op == Op.Coordinate ? Arrays.Gradient : null),
            Derivatives.Of(formula.Value, node => node.Op == Op.Parameter ? Arrays.Gradient : null));
    }
}
