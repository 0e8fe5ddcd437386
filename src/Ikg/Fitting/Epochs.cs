using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;
using Ikg.Tuning;

namespace Ikg.Fitting;

/// <summary>Decides when the model is refitted and rebuilt. Both grow rarer with the data, so neither takes over a run.</summary>
internal static class Epochs
{
    /// <summary>The epoch for a history: <paramref name="current"/> itself while it still serves.</summary>
    public static ModelEpoch Advance(ModelForm form, ModelEpoch? current, TrialHistory history, int threads)
    {
        (int count, int failures) = (history.Evidence.Count, history.UnvaluedFailures.Count);
        if (current is null || current.Revision != history.Revision || count > current.FittedAt * Heuristics.RefitGrowth)
        {
            var fit = ModelFit.Of(form, history.Evidence, current, threads, forRule: false);
            return Of(fit) with { Failures = failures, Revision = history.Revision };
        }

        // Replicates are pooled only by a rebuild, and results summarised, so neither may pile up as rows of their own.
        return count - current.BuiltAt > Math.Clamp(history.LocationCount / 4, 256, 1024)
            || failures > current.Failures * Heuristics.FailureGrowth
            ? current with { BuiltAt = count, Failures = failures }
            : current;
    }

    /// <summary>The epoch that starts with a fit.</summary>
    public static ModelEpoch Of(ModelFit fit)
    {
        int count = fit.Data.Results.Count + fit.SetAside.Length;
        return new(count, count, fit.Parameters) { SetAside = [.. fit.SetAside.Select(trial => trial.Number)] };
    }
}
