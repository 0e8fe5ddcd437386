using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Fits an unknown cost to the costs that came with results.</summary>
internal static class CostFit
{
    /// <summary>A run's cost is taken to vary by about a third around its mean.</summary>
    private const double Shape = 9;

    private const int MostReadings = 5_000;

    /// <summary>
    /// Returns <paramref name="parameters"/> with their cost surfaces fitted; flat at 1 while no cost is known.
    /// </summary>
    public static ModelParameters Fit(IEnumerable<Trial> results, ModelParameters parameters)
    {
        ModelForm form = parameters.Form;
        Trial[] costed = [.. results.Where(trial => trial.Result?.Cost is not null).TakeLast(MostReadings)];
        if (costed.Length == 0)
        {
            return parameters;
        }

        SurfaceEvidence[] evidence = [.. parameters.Own.Select(_ => new SurfaceEvidence(form.Dimension))];
        foreach (Trial trial in costed)
        {
            evidence[trial.Alternative].Add(trial.X.AsSpan(), trial.Result!.Value.Cost!.Value, Shape);
        }

        var guess = new Hyperparameters(form);
        guess.Values[form.Cost.Range.Start] = costed.Average(trial => Math.Log(trial.Result!.Value.Cost!.Value));
        return SurfaceFit.Of(form.Cost, evidence, guess, parameters);
    }
}
