using Ikg.Posteriors;
using static Ikg.CommandLine.Summaries.Wording;

namespace Ikg.CommandLine.Summaries;

/// <summary>Warnings for what is valid, yet gives figures that look surer than they are.</summary>
internal static class Doubts
{
    /// <summary>Below this share of a range, hardly any two samples are correlated, and a fit has no slope to follow.</summary>
    private const double ShortestLengthScale = 0.01;

    /// <summary>The most standard deviations from the prior mean that chance could explain.</summary>
    private const double FarthestResult = 10;

    public static IEnumerable<string> OfLengthScales(Problem problem)
    {
        if (problem.Prior.LengthScales is not { } scales)
        {
            yield break;
        }

        if (problem.Prior.Kernel is { } kernel && kernel.GetParameters(scales.Count).All(each => each.LengthScaleOf is null))
        {
            yield return $"The kernel '{kernel.Describe().Name}' has no length scales, so lengthScales has no effect. "
                + "Give the kernel's own settings instead.";
            yield break;
        }

        foreach ((double scale, Covariate covariate) in scales.Zip(problem.Covariates))
        {
            if (covariate.Kind != CovariateKind.Categorical && scale < ShortestLengthScale * covariate.Width)
            {
                yield return $"The length scale of '{covariate.Name}', {Figure(scale)}, is under {ShortestLengthScale:0%} of its "
                    + "range, so samples will say little about their neighbours. Length scales are in the covariate's own units.";
            }
        }
    }

    /// <summary>Under a stated noise that is too low, one of the processes shortens until it can follow the scatter.</summary>
    public static bool FitsNoise(DecisionRule rule, int alternative)
    {
        bool IsTooShort(double[] kernel) => rule.Form.KernelParameters.Zip(kernel).Any(each =>
            each.First.LengthScaleOf is int j && each.Second < ShortestLengthScale * rule.Covariates[j].Width);

        return rule.Form.Problem is { Noise: not null, Prior.Fit: true }
            && (IsTooShort([.. rule.Belief.Parameters.Own[alternative].Kernel])
                || (rule.Belief is JointBelief joint && joint.Prior.Processes.Any(process => IsTooShort(process.Kernel))));
    }

    public static IEnumerable<string> OfRule(DecisionRule rule) => OfUnsampled(rule).Concat(OfFixedPrior(rule));

    private static IEnumerable<string> OfUnsampled(DecisionRule rule) => rule.Alternatives
        .Where((_, alternative) => rule.Belief.PointsOf(alternative) == 0)
        .Select(name => $"Alternative '{name}' has no result yet, so its figures come from the prior "
            + (rule.Belief is JointBelief ? "and the other alternatives." : "alone."));

    /// <summary>A fixed prior in the wrong units makes an alternative look settled after one sample, or none.</summary>
    private static IEnumerable<string> OfFixedPrior(DecisionRule rule)
    {
        double farthest =
            !rule.Form.Problem.Prior.Fit && rule.Belief is SeparateBelief belief ? belief.Posteriors.Max(Farthest) : 0;
        if (farthest > FarthestResult)
        {
            yield return $"A result lies {Figure(farthest)} standard deviations from the fixed prior's mean, so the rule and its "
                + "probabilities cannot be trusted. State a mean and variance in the results' units, or let the prior be fitted.";
        }
    }

    private static double Farthest(Posterior posterior)
    {
        double[] variances = new double[posterior.Count];
        posterior.Form.Kernel.EvaluateDiagonal(posterior.Parameters.Kernel, posterior.Locations.Block, variances);
        double farthest = 0;
        for (int i = 0; i < variances.Length; i++)
        {
            double deviation = Math.Sqrt(posterior.Parameters.Variance * (variances[i] + posterior.Nuggets[i]));
            farthest = Math.Max(farthest, Math.Abs(posterior.Residuals[i]) / deviation);
        }

        return farthest;
    }
}
