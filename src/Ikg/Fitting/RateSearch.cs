using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// The likelihood has many valleys in a kernel's rates, and a descent stays in the one where it starts. So an alternative that
/// is fitted much worse than another, or on far fewer points, tries that one's shape, at a range of paces.
/// </summary>
internal static class RateSearch
{
    private const int MostLocations = 160, FewestLocations = 12, Paces = 25;

    /// <summary>The ratio of one pace to the next, and the loss for each point by which a fit counts as much worse.</summary>
    private const double Step = 1.08, Worse = 0.25;

    /// <summary>A better start for independent alternatives; <paramref name="last"/> itself if none shows.</summary>
    public static ModelParameters Improve(ModelParameters last, PooledResults[] results)
    {
        ModelForm form = last.Form;
        if (last.Shared is not null || form.KernelParameters.All(parameter => parameter.RateOf is null))
        {
            return last;
        }

        PooledResults[] seen = [.. results.Select(pool => pool.Thin(MostLocations))];
        MarginalLikelihood[] likelihoods = [.. seen.Select((_, a) => new MarginalLikelihood(form, a))];
        double LossOf(int a, Hyperparameters parameters) => likelihoods[a].ValueAt(parameters, seen[a]) / seen[a].Rows.Count;
        double[] losses = [.. last.Own.Select((own, a) => seen[a].Rows.Count < FewestLocations ? double.NaN : LossOf(a, own))];

        // The one with most points among the well fitted is the least likely to be so by luck.
        double least = losses.Where(double.IsFinite).DefaultIfEmpty().Min();
        int model = Enumerable.Range(0, losses.Length).MaxBy(a => losses[a] < least + Worse ? results[a].Rows.Count : -1);
        bool IsSuspect(int a) =>
            losses[a] > least + Worse || (!double.IsNaN(losses[a]) && results[a].Rows.Count < results[model].Rows.Count / 2);
        return new([.. last.Own.Select((own, a) => IsSuspect(a)
            ? Enumerable.Range(-Paces / 2, Paces).Select(k => Borrow(own, last.Own[model], Math.Pow(Step, k))).Prepend(own)
                .MinBy(trial => LossOf(a, trial) is var loss && double.IsNaN(loss) ? double.PositiveInfinity : loss)!
            : own)]);
    }

    private static Hyperparameters Borrow(Hyperparameters own, Hyperparameters model, double pace)
    {
        Hyperparameters trial = own.Copy();
        trial.Variance = model.Variance;
        foreach ((int p, FormulaParameter parameter) in own.Form.KernelParameters.Index())
        {
            trial.Kernel[p] = Math.Clamp(model.Kernel[p] * (parameter.RateOf is null ? 1 : pace), parameter.Min, parameter.Max);
        }

        return trial;
    }
}
