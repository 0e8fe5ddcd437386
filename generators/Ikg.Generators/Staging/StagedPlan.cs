using Ikg.Generators.Graph;

namespace Ikg.Generators.Staging;

/// <summary>A general kernel in stages. The members are those of <c>IFusedStagedFormula</c>.</summary>
internal sealed record StagedPlan(
    IReadOnlyList<Node> SettingsFailures,
    bool HasAngles,
    bool HasFittedPointTerms,
    StagePlan Shared,
    StagePlan X,
    StagePlan Y,
    MethodPlan Value,
    MethodPlan Diagonal,
    MethodPlan ValueAndGradient,
    MethodPlan PassXToCovariates,
    MethodPlan AddParameterGradient) : FormulaPlan(SettingsFailures)
{
    public override FormulaPlan WithoutValues(Node zero) =>
        this with
        {
            Value = new([], Result: zero),
            Diagonal = new([], Result: zero),
            ValueAndGradient = ValueAndGradient with { Result = zero },
        };
}

/// <summary>One stage that comes before the pairs.</summary>
/// <param name="TermCount">The length of its array.</param>
/// <param name="Prepare">Writes its terms.</param>
/// <param name="PassOn">Passes the derivatives in its terms on towards the hyperparameters.</param>
internal sealed record StagePlan(Node TermCount, MethodPlan Prepare, MethodPlan PassOn);
