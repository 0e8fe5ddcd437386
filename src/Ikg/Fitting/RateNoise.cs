using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// The noise of results that are 0 or 1, which is p (1 − p) at a rate of p. A freely fitted noise would take a run of zeros
/// for no noise at all, so the rate is smoothed toward the overall one, and that toward a half.
/// </summary>
internal static class RateNoise
{
    private const int MostResults = 2000;

    /// <summary>Prior deviations, in log odds, of an alternative's level and of each of its slopes.</summary>
    private const double OfLevel = 0.8, OfSlope = 0.8;

    /// <summary>Whether the results are of that kind, by the problem's word or, if it leaves the noise open, their own.</summary>
    public static bool IsBinary(Problem problem, IReadOnlyList<Trial> results) => problem.Result.Binary
        ?? (problem is { Noise: null, Result.Scale: Scale.Linear }
            && results.Count > 0
            && results.All(trial => trial.Result is { Value: 0 or 1, Variance: null }));

    /// <summary>Each alternative's parameters of the noise's surface; null if the noise is stated or not of this kind.</summary>
    public static double[][]? Fit(ModelForm form, IReadOnlyList<Trial> results)
    {
        if (form.Problem.Noise is not null || !IsBinary(form.Problem, results))
        {
            return null;
        }

        double rate = (results.Sum(trial => trial.Result!.Value.Value) + 1) / (results.Count + 2);
        ILookup<int, Trial> own = results.ToLookup(trial => trial.Alternative);
        SurfaceEvidence[] evidence =
            [.. form.Problem.Alternatives.Select((_, a) => Readings(form, own[a].ToArray().Evenly(MostResults), rate))];
        var guess = new Hyperparameters(form);
        guess.Values[form.Noise.Range.Start] = Math.Log(rate * (1 - rate));
        return [.. SurfaceFit.Of(form.Noise, evidence, guess, new([.. evidence.Select(_ => guess)])).Own
            .Select(fitted => fitted.Values[form.Noise.Range])];
    }

    private static SurfaceEvidence Readings(ModelForm form, IReadOnlyList<Trial> results, double rate)
    {
        var points = PointList.Of(form.Dimension, results.Select(trial => trial.X.AsEnumerable()));
        var fit = LogisticRegression.Fit(
            [.. results.Select(trial => trial.Result!.Value.Value)],
            [
                ([.. results.Select(_ => 1.0)], Math.Log(rate / (1 - rate)), OfLevel),
                .. form.Shape.Expand(points.Block).Select(term => (term, 0.0, OfSlope)),
            ]);

        // Doubt in the log odds draws the expected rate toward a half.
        double shrinking = Math.Sqrt(1 + (Math.PI * fit.Deviation * fit.Deviation / 8));
        var evidence = new SurfaceEvidence(form.Dimension);
        foreach ((Trial trial, double logOdds) in results.Zip(fit.LogOdds))
        {
            double chance = LogisticRegression.Chance(logOdds / shrinking);
            evidence.Add(trial.X.AsSpan(), Math.Max(chance * (1 - chance), 0.5 / (results.Count + 2)), shape: 1);
        }

        return evidence;
    }
}
