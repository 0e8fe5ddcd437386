using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Fits the other candidate kernels, and ranks them all by their evidence.</summary>
internal static class KernelChoice
{
    private const int FewestToJudge = 16;
    private const int Evaluations = 30;

    /// <summary>The gain in log evidence for which a running study changes its kernel.</summary>
    private const double Margin = 1;

    /// <summary>
    /// The first candidate's lead. Few noisy results always look smooth, and a smooth kernel that is wrong costs most.
    /// </summary>
    private const double HeadStart = 2;

    /// <summary>A kernel that trails by this much counts for nothing, so its fit need not be finished.</summary>
    private const double Hopeless = 6;

    /// <summary>
    /// What each use of a parameter costs in log evidence. A penalised fit alone would favour a kernel that can only mimic
    /// another, since it leaves out how finely each parameter had to be tuned.
    /// </summary>
    private const double PerParameter = 0.5;

    /// <summary>The fit to use comes first. Each one's loss is −log of its evidence, up to one constant.</summary>
    /// <param name="data">The results.</param>
    /// <param name="holder">The fit under the kernel in use.</param>
    /// <param name="steady">Whether another must beat it by a margin.</param>
    public static Fitted[] Rank(FitData data, Fitted holder, bool steady)
    {
        List<Fitted> fits = [holder with { Loss = holder.Loss + Charge(holder.Parameters.Form, holder) }];
        foreach (ModelForm form in data.Results.Count < FewestToJudge ? [] : data.Form.Candidates)
        {
            if (form != holder.Parameters.Form)
            {
                Fitted best = fits.MinBy(fit => fit.Loss)!;
                double charge = Charge(form, holder);
                Fitted fit = Challenge(
                    data.Under(form, holder.Parameters.Shared is not null), best, best.Loss - charge + (steady ? 0 : Hopeless));
                fits.Add(fit with { Loss = fit.Loss + charge });
            }
        }

        return [.. fits.OrderBy(fit => fit.Loss - (steady && fit == fits[0] ? Margin : 0))];
    }

    private static double Charge(ModelForm form, Fitted like)
    {
        // An own process beside shared ones is small, and its parameters count for less than an independent one's.
        double uses = like.Parameters.Shared is null
            ? 0.6 * form.Alternatives
            : form.Shared!.Processes.Count + Math.Sqrt(form.Alternatives);
        return (PerParameter * form.KernelParameters.Count * uses)
            - (form.Place == 0 ? HeadStart : 0);
    }

    /// <summary>A kernel with more than length scales has many valleys, so it also starts from its own first guesses.</summary>
    private static Fitted Challenge(Descent descent, Fitted from, double toBeat)
    {
        Hyperprior prior = descent.Hyperprior;
        Fitted best = descent.Fit.Descend(KernelTransfer.Of(from.Parameters, prior.Guess), Evaluations, toBeat);
        bool isPlain = prior.Form.KernelParameters.All(parameter => parameter.LengthScaleOf is not null);
        foreach (ModelParameters start in isPlain && double.IsFinite(best.Loss) ? [] : prior.OtherStarts().Prepend(prior.Guess))
        {
            Fitted fit = descent.Fit.Descend(
                KernelTransfer.Of(from.Parameters, start, lengths: false), Evaluations, Math.Min(toBeat, best.Loss));
            best = fit.Loss < best.Loss ? fit : best;
        }

        return best;
    }
}
