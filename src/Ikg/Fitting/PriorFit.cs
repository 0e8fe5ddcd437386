using Ikg.Likelihoods;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Fitting;

/// <summary>
/// Fits the prior and any unknown noise, and finds whether the alternatives share enough to be solved together.
/// </summary>
internal static class PriorFit
{
    /// <summary>The rows that a joint fit sees at most, which bounds its cubic cost.</summary>
    private const int MostRows = 640;

    private const int FewestToJudge = 64;

    /// <summary>
    /// The gain in log posterior that the joint model must show: outright, and as a share of what independent alternatives have
    /// had to learn. A little sharing between means that are still mostly unknown does not repay a slower, looser model.
    /// </summary>
    private const double Margin = 3, MarginShare = 0.12;

    /// <summary>The gain in log likelihood that shows noise to be shared, which is reason enough alone.</summary>
    private const double NoiseMargin = 5;

    /// <summary>Returns the parameters: those of <paramref name="previous"/>, or first guesses, if the fit fails.</summary>
    public static ModelParameters Fit(ModelForm form, IReadOnlyList<Trial> results, ModelEpoch? previous, int threads)
    {
        PooledResults[] pools = PooledResults.Of(form, results);
        if (results.Count == 0)
        {
            return new Hyperprior(form, pools, joint: form.Shared is not null).Guess;
        }

        // A fit to a handful of results knows too little, even of their units, to start from.
        ModelParameters? last = previous?.FittedAt >= Math.Min(4 * form.Alternatives, 24) ? previous.Parameters : null;
        ModelParameters? lastApart = last?.Shared is null ? last : null, lastJoint = last?.Shared is null ? null : last;

        // Now and then the last fit is in a valley that the data have left; fresh starts in each doubling find that out.
        bool afresh = last is null || Math.ILogB(previous!.FittedAt) != Math.ILogB(results.Count);
        Descent FitApart()
        {
            var hyperprior = new Hyperprior(form, pools, joint: false);
            return hyperprior.OwnGroups.Count == 0
                ? new(hyperprior.Guess, 0)
                : Descent.Of(
                    hyperprior, SeparateLikelihood.Of(form, pools, hyperprior.ResultVariance, threads), lastApart, afresh);
        }

        PooledCases? cases = form.Shared is not null && (afresh || lastJoint is not null) ? PooledCases.Of(form, results) : null;
        if (cases is null || cases.Sites.Count > Limits.JointRows)
        {
            return FitApart().Parameters;
        }

        cases = cases.Thin(MostRows);
        var likelihood = new JointLikelihood(form, cases);
        var jointPrior = new Hyperprior(form, pools, joint: true);
        Descent joint = Descent.Of(jointPrior, likelihood.Evaluate, lastJoint, afresh);

        // Among few results, or ones that are mostly noise, sharing would not show, and borrowing strength pays most.
        if (!afresh || results.Count < FewestToJudge
            || new SharedNoise(form, joint.Parameters).Variances(cases.Sites.Block).Average() > 0.5 * jointPrior.ResultVariance)
        {
            return joint.Parameters;
        }

        double loss = likelihood.ValueAt(joint.Parameters);
        ModelParameters unpaired = joint.Parameters with { Shared = SharedForm.WithOwnNoise(joint.Parameters.Shared!) };
        if (likelihood.ValueAt(unpaired) > loss + NoiseMargin)
        {
            return joint.Parameters;
        }

        // Both are scored by one likelihood, so that they see the same rows and drop the same constants.
        Descent apart = FitApart();
        double gain = likelihood.ValueAt(apart.Parameters with { Shared = form.Shared!.Unshared(joint.Parameters.Shared!) })
            + apart.Penalty - loss - joint.Penalty;
        return (gain > Margin + (MarginShare * likelihood.Information) ? joint : apart).Parameters;
    }
}
