using Ikg.Composition;
using Ikg.Diagnosis;
using static Ikg.CommandLine.Summaries.Wording;

namespace Ikg.CommandLine.Summaries;

/// <summary>Warnings for a spec that is valid, yet will not do what it seems to.</summary>
internal static class Doubts
{
    private const double ShortestLengthScale = HeldOut.ShortestLengthScale;

    public static IEnumerable<string> OfLengthScales(Problem problem)
    {
        if (problem.Prior.LengthScales is not { } scales)
        {
            yield break;
        }

        if (problem.Prior.Kernel is { } kernel && AutoKernel.CandidatesOf(problem.Prior)
            .All(candidate => candidate.GetParameters(scales.Count).All(each => each.LengthScaleOf is null)))
        {
            yield return $"The kernel '{kernel.Describe().Name}' has no length scales, so lengthScales has no effect. "
                + "Give the kernel's own settings instead.";
            yield break;
        }

        foreach ((double scale, Covariate covariate) in scales.Zip(problem.Covariates))
        {
            if (covariate.Kind != CovariateKind.Categorical && scale < ShortestLengthScale * covariate.Extent)
            {
                yield return $"The length scale of '{covariate.Name}', {Figure(scale)}, is under {ShortestLengthScale:0%} of its "
                    + "range, so samples will say little about their neighbours. Length scales are in the covariate's own units.";
            }
        }
    }
}
