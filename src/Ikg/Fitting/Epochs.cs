using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Decides when the model is refitted and rebuilt. Both grow rarer with the data, so neither takes over a run.</summary>
internal static class Epochs
{
    private const double RefitGrowth = 1.2;

    /// <summary>The epoch for these results: <paramref name="current"/> itself while it still serves.</summary>
    public static ModelEpoch Advance(
        ModelForm form, ModelEpoch? current, IReadOnlyList<Trial> results, int locations, int threads)
    {
        int count = results.Count;
        if (current is null || count > current.FittedAt * RefitGrowth)
        {
            return Fit(form, current, results, threads);
        }

        // Replicates are pooled only by a rebuild, so many of them must not pile up as rows of their own.
        return count - current.BuiltAt > Math.Max(256, locations / 4) ? current with { BuiltAt = count } : current;
    }

    /// <summary>An epoch fitted to all of <paramref name="results"/>, starting from <paramref name="previous"/>.</summary>
    public static ModelEpoch Fit(ModelForm form, ModelEpoch? previous, IReadOnlyList<Trial> results, int threads)
    {
        ModelParameters parameters = PriorFit.Fit(form, results, previous, threads);
        return new(results.Count, results.Count, form.Problem.Cost is null ? CostFit.Fit(form, results, parameters) : parameters);
    }
}
