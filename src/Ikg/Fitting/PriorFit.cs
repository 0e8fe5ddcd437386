using Ikg.Likelihoods;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// Fits the prior and any unknown noise, and finds whether the alternatives share enough to be solved together.
/// </summary>
internal static class PriorFit
{
    private const int FewestToJudge = 64;

    /// <summary>
    /// The gain in log posterior that the joint model must show: outright, and as a share of what independent alternatives have
    /// had to learn. A little sharing between means that are still mostly unknown does not repay a slower, looser model.
    /// </summary>
    private const double Margin = 3, MarginShare = 0.12;

    /// <summary>The gain in log likelihood that shows noise to be shared, which is reason enough alone.</summary>
    private const double NoiseMargin = 5;

    /// <summary>
    /// Returns the fit to use, and then any under other kernels. If the fit fails, it has the parameters of
    /// <paramref name="previous"/>, or first guesses.
    /// </summary>
    /// <param name="data">The results.</param>
    /// <param name="previous">The last epoch, if any.</param>
    /// <param name="forRule">Whether to try every kernel, and take the best however small its lead.</param>
    public static Fitted[] Fit(FitData data, ModelEpoch? previous, bool forRule)
    {
        (ModelForm form, int count) = (data.Form, data.Results.Count);
        if (count == 0)
        {
            return [new(new Hyperprior(form, data.Pools, joint: form.Shared is not null).Guess, 0)];
        }

        // A fit to a handful of results knows too little, even of their units, to start from.
        ModelParameters? last = previous?.FittedAt >= Math.Min(4 * form.Alternatives, 24) ? previous.Parameters : null;

        // Now and then the last fit is in a valley that the data have left; fresh starts in each doubling find that out.
        bool afresh = last is null || Math.ILogB(previous!.FittedAt) != Math.ILogB(count);
        Fitted fitted = Structure(data, last?.Form ?? form, last, afresh);
        return afresh || forRule ? KernelChoice.Rank(data, fitted, steady: !forRule) : [fitted];
    }

    private static Fitted Structure(FitData data, ModelForm form, ModelParameters? last, bool afresh)
    {
        ModelParameters? lastApart = last is { Shared: null } ? RateSearch.Improve(last, data.Pools) : null;
        ModelParameters? lastJoint = last?.Shared is null ? null : last;
        if (form.Shared is null || (!afresh && lastJoint is null))
        {
            return data.Under(form, joint: false).Run(lastApart, afresh);
        }

        Descent together = data.Under(form, joint: true);
        Fitted joint = together.Run(lastJoint, afresh);

        // Among few results, or ones that are mostly noise, sharing would not show, and borrowing strength pays most.
        if (!afresh || data.Results.Count < FewestToJudge)
        {
            return joint;
        }

        bool noisy = new SharedNoise(form, joint.Parameters).Variances(data.Cases.Sites.Block).Average()
            > 0.5 * together.Hyperprior.ResultVariance;
        Descent alone = data.Under(form, joint: false);
        var apart = new Lazy<Fitted>(() => alone.Run(lastApart, afresh));
        if (HoldOutCheck.IsWorthwhile(data, joint.Parameters, noisy) && double.IsFinite(joint.Loss + apart.Value.Loss)
            && HoldOutCheck.PredictsWorse(data, joint.Parameters, apart.Value.Parameters))
        {
            return apart.Value;
        }

        if (noisy)
        {
            return joint;
        }

        var likelihood = new JointLikelihood(form, data.Cases);
        ModelParameters unpaired = joint.Parameters with { Shared = SharedForm.WithOwnNoise(joint.Parameters.Shared!) };
        if (likelihood.ValueAt(unpaired).Loss + together.Fit.PenaltyAt(joint.Parameters) > joint.Loss + NoiseMargin)
        {
            return joint;
        }

        // Both are scored by one likelihood, so that they see the same rows and drop the same constants.
        (double loss, double information) =
            likelihood.ValueAt(apart.Value.Parameters with { Shared = form.Shared.Unshared(joint.Parameters.Shared!) });
        double gain = loss + alone.Fit.PenaltyAt(apart.Value.Parameters) - joint.Loss;
        return gain > Margin + (MarginShare * information) ? joint : apart.Value;
    }
}
