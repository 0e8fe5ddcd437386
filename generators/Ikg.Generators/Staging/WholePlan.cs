using Ikg.Generators.Calculus;
using Ikg.Generators.Graph;
using Ikg.Generators.Lowering;

namespace Ikg.Generators.Staging;

/// <summary>A formula of one argument, a distance or a point, which has nothing to split.</summary>
internal sealed record WholePlan(
    IReadOnlyList<Node> SettingsFailures, IReadOnlyList<Node> Failures, Node Value, Derivatives InPoint, Derivatives InParameters)
    : FormulaPlan(SettingsFailures)
{
    public override FormulaPlan WithoutValues(Node zero) => this with { Value = zero };

    public static WholePlan Of(LoweredFormula formula)
    {
        Node[] roots = ReadOrdering.Apply(formula.Value, formula.Failure);
        (Node value, Node failure) = (roots[0], roots[1]);
        bool varies = GraphWalk.Varying(failure).Contains(failure);
        return new WholePlan(
            varies ? [] : [failure],
            varies ? [failure] : [],
            value,
            Derivatives.Of(value, node => node.Op == Op.Coordinate ? Arrays.Gradient : null),
            Derivatives.Of(value, node => node.Op == Op.Parameter ? Arrays.Gradient : null));
    }
}
