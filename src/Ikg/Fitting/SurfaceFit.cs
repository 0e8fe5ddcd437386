using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Fits a positive surface to direct readings of it.</summary>
internal static class SurfaceFit
{
    /// <param name="surface">The noise or the cost.</param>
    /// <param name="evidence">Each alternative's readings.</param>
    /// <param name="guess">Holds the surface's first guess.</param>
    /// <param name="parameters">The rest, which are kept.</param>
    public static ModelParameters Of(
        CheckedFunction surface, SurfaceEvidence[] evidence, Hyperparameters guess, ModelParameters parameters) => new PooledFit(
            [.. Hyperprior.SurfaceGroups(surface, guess).Where(group => group.Members.Length > 0)],
            [],
            parameters,
            PooledFit.Sum(threads: 1, (a, trial, gradient) => evidence[a].Loss(surface, a, trial, 0, gradient)))
        .Descend(null, evaluations: 60).Parameters;
}
