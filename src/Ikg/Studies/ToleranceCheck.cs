using Ikg.Rules;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Decides when a run has learned enough.</summary>
internal sealed class ToleranceCheck(Study study, double tolerance)
{
    /// <summary>
    /// Each refit moves the estimate, so the first to dip below is too low. One from a quarter fewer must agree.
    /// </summary>
    private const double EarlierShare = 0.75;

    private int _nextAt;

    public bool IsMet()
    {
        // A fit to a few results can be sure of itself by chance. Later, an estimate per 2% of growth is often enough.
        int count = study.Read(history => history.Evidence.Count), earlier = (int)(EarlierShare * count);
        (int alternatives, int dimension) = (study.Form.Alternatives, study.Form.Dimension);
        int fewest = study.Problem.Prior.Fit ? Math.Max(40, alternatives * (dimension + 8)) : alternatives * (dimension + 4);
        if (count < Math.Max(_nextAt, fewest))
        {
            return false;
        }

        _nextAt = count + 1 + (count / 50);
        if (study.Read(AreAllEqual) || RoughCost(earlier) >= tolerance || RoughCost(count) >= tolerance)
        {
            return false;
        }

        // The rest takes two whole fits.
        _nextAt = count + 1 + (count / 16);
        DecisionRule rule = study.GetRule();
        return rule.EstimateOpportunityCost() < tolerance
            && rule.Warnings is []
            && study.GetRuleAfter(earlier).EstimateOpportunityCost() < tolerance;
    }

    private double RoughCost(int count) => study.GetRoughRule(count) is { } rule ? RemainingCost.Of(rule, thinning: 4) : 0;

    /// <summary>Such results say nothing of a noise that is not stated: the next may be the rare one.</summary>
    private bool AreAllEqual(TrialHistory history) =>
        study.Problem.Noise is null && history.Evidence.DistinctBy(trial => trial.Result!.Value.Value).Count() == 1;
}
