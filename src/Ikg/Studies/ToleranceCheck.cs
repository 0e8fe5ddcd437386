namespace Ikg.Studies;

/// <summary>Decides when a run has learned enough.</summary>
internal sealed class ToleranceCheck(Study study, double tolerance)
{
    private int _nextAt;

    public bool IsMet()
    {
        // A fit to a few results can be sure of itself by chance. Later, an estimate per 2% of growth is often enough.
        int count = study.Read(history => history.Evidence.Count);
        if (count < Math.Max(_nextAt, study.Form.Alternatives * (study.Form.Dimension + 4)))
        {
            return false;
        }

        _nextAt = count + 1 + (count / 50);
        if (study.GetRoughRule()?.EstimateOpportunityCost() >= tolerance)
        {
            return false;
        }

        // Each refit moves the estimate, so the first to dip below is too low: an earlier one must agree.
        _nextAt = count + 1 + (count / 20);
        DecisionRule rule = study.GetRule();
        return rule.EstimateOpportunityCost() < tolerance
            && rule.Warnings is []
            && study.GetRuleAfter(count - (count / 10)).EstimateOpportunityCost() < tolerance;
    }
}
