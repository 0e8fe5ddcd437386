namespace Ikg.Rules;

/// <summary>Finite numbers in a damaged rule can still overflow together, and the rule would then choose by NaNs.</summary>
internal static class OverflowCheck
{
    /// <summary>Tries one point inside the ranges. An overflow in the weights shows everywhere.</summary>
    public static DecisionRule Pass(DecisionRule rule, string path)
    {
        double[] middle = [.. rule.Covariates.Select(Middle)];
        Decision answer;
        try
        {
            answer = rule.Decide(middle);
        }
        catch (IkgInputException)
        {
            // Such a query is refused with its cause, so nothing goes wrong in silence.
            return rule;
        }

        return answer.Best < 0
            || double.IsFinite(answer.Means[answer.Best] + answer.StandardDeviations[answer.Best] + answer.Probabilities.Sum())
            ? rule
            : throw new IkgInputException($"'{path}' is a damaged rule: its numbers are too large or small to give an answer.");
    }

    // A little off centre, since the centre is often 0, where a sound plugin may have a pole.
    private static double Middle(Covariate covariate) =>
        covariate.Min + (0.47 * covariate.Width) is var x && covariate.Kind == CovariateKind.Continuous ? x : Math.Round(x);
}
