using Ikg.Likelihoods;
using MathNet.Numerics.Statistics;

namespace Ikg.Fitting;

/// <summary>
/// Finds results that are most likely mistakes: far from what the others predict, and alone in that. Large values that recur
/// at about the same size are a real loss, which the mean must include, so they stay.
/// </summary>
internal static class Outliers
{
    private const int FewestToJudge = 10, MostSuspects = 8, MostRounds = 3;

    /// <summary>
    /// A wild result spoils the fit that judges it, so suspects are named by their size beside the typical error.
    /// </summary>
    private const double Suspicious = 4.5, SuspiciousGap = 1.5;

    /// <summary>Under a fit without it, a wild result is this many deviations off, and this many times the next.</summary>
    private const double Wild = 8, WildGap = 2.5;

    public static bool CanBeAmong(Problem problem, IReadOnlyList<Trial> evidence) =>
        problem.Prior.Fit && evidence.Count >= FewestToJudge && !Likelihood.IsBinary(problem, evidence);

    /// <summary>Returns the fit without the wild results.</summary>
    /// <param name="fit">A fit without those that seemed wild before.</param>
    /// <param name="without">Fits all but some results.</param>
    public static ModelFit Screen(ModelFit fit, Func<IEnumerable<Trial>, ModelFit> without)
    {
        // A very wild result hides a lesser one, which shows only once the first is out.
        ModelFit clean = fit;
        for (int round = 0; round < MostRounds && Suspects(clean) is [_, ..] suspects; round++)
        {
            clean = without(clean.SetAside.Concat(suspects));
            if (CrossValidation.Beyond(clean, suspects).All(each => each.Score < Wild))
            {
                break;
            }
        }

        return without(Confirmed(clean));
    }

    /// <summary>
    /// A fit may explain a wild result by a noise that peaks at it, so errors are ranked by plain size as well as by score.
    /// </summary>
    private static Trial[] Suspects(ModelFit fit) => !fit.Parameters.Likelihood.IsGaussian ? [] :
    [
        .. Largest(fit.Residuals, each => each.Score, Suspicious, SuspiciousGap).Where(_ => fit.Residuals[0].Score > 2)
            .Union(Largest(fit.Residuals, each => Math.Abs(each.Error), Wild, WildGap))
            .Where(trial => trial.Error is null),
    ];

    /// <summary>The few largest, down to the widest gap among them. They may include a wild one's neighbours.</summary>
    private static IEnumerable<Trial> Largest(Residual[] all, Func<Residual, double> size, double timesTypical, double leastGap)
    {
        Residual[] ranked = [.. all.OrderByDescending(size)];
        double typical = ranked.Select(size).Median() / 0.675;
        (int count, double gap) = Enumerable.Range(1, Math.Min(MostSuspects, ranked.Length / 4))
            .Where(k => size(ranked[k - 1]) > timesTypical * typical)
            .Select(k => (Count: k, Gap: size(ranked[k - 1]) / size(ranked[k])))
            .DefaultIfEmpty().MaxBy(each => each.Gap);
        return ranked.Take(gap > leastGap ? count : 0).Select(each => each.Trial);
    }

    private static Trial[] Confirmed(ModelFit clean)
    {
        if (clean.SetAside is [] || !clean.Parameters.Likelihood.IsGaussian)
        {
            return [];
        }

        Residual[] judged = [.. CrossValidation.Beyond(clean, clean.SetAside).OrderByDescending(each => each.Score)];
        double rest = clean.Residuals.Select(each => each.Score).FirstOrDefault();
        int count = judged.Length;
        double Next() => Math.Max(rest, count < judged.Length ? judged[count].Score : 0);
        while (count > 0 && !(judged[count - 1].Score > Math.Max(Wild, WildGap * Next())))
        {
            count--;
        }

        return
        [
            .. judged.Take(count).GroupBy(each => each.Trial.Alternative)
                .Where(own => own.Count() <= MostOf(own.Select(each => each.Trial), clean.Data))
                .SelectMany(own => own.Where(each => own.Count(other => other.Error / each.Error is > 0.5 and < 2) == 1))
                .Where(each => Matters(each.Trial, Math.Abs(each.Error), clean))
                .Select(each => each.Trial),
        ];
    }

    /// <summary>A simulator seldom slips twice, but a typed table may.</summary>
    private static int MostOf(IEnumerable<Trial> wild, FitData data) =>
        wild.All(trial => trial.Seed == 0)
            ? 3 + (data.Results.Count(trial => trial.Alternative == wild.First().Alternative) / 100) : 1;

    /// <summary>
    /// A result stays if a replicate bears it out, or if its error is small beside the results' spread. An exact one cannot be
    /// tried again, and may be a true peak, so it must lie far outside all the others.
    /// </summary>
    private static bool Matters(Trial trial, double error, ModelFit clean)
    {
        double[] others = [.. clean.Data.Results.Select(other => other.Value)];
        double value = trial.Value;
        bool exact = (trial.Result!.Value.Variance
            ?? clean.Data.Form.Problem.Noise?.EvaluateAsWritten(trial.Alternative, trial.X.AsSpan())) == 0;
        return error > (exact ? 3 * (others.Max() - others.Min()) : others.StandardDeviation())
            && !clean.Data.Results.Concat(clean.SetAside)
                .Any(other => other != trial && other.Site.Equals(trial.Site) && Math.Abs(other.Value - value) < error / 2);
    }
}
