using Ikg.Fitting;
using Ikg.Numerics;
using Ikg.Priors;
using static System.FormattableString;

namespace Ikg.Diagnosis;

/// <summary>
/// Finds covariates and results that a log scale would fit far better. It only says so: a log result changes what is best, and
/// a log covariate changes the default density.
/// </summary>
internal static class ScaleAdvice
{
    private const int FewestResults = 12, MostResults = 300;

    /// <summary>The least ratio of the largest value to the smallest at which a logarithm is worth trying.</summary>
    private const double CovariateRatio = 30, ResultRatio = 100;

    /// <summary>The gain in log evidence that calls for it: outright, and for each result.</summary>
    private const double Gain = 8, GainEach = 0.1;

    public static IEnumerable<string> Of(FitData data)
    {
        Problem problem = data.Form.Problem;
        IReadOnlyList<Trial> results = data.Results.Evenly(MostResults);
        if (!problem.Prior.Fit || results.Count < FewestResults)
        {
            yield break;
        }

        // Each scale gets the same plain model, with nothing that was stated in the other's units.
        var plain = new Problem
        {
            Alternatives = problem.Alternatives,
            Covariates = problem.Covariates,
            Prior = new Prior { Kernel = new Plugins.Standard.Matern32(), Sharing = false },
        };
        double needed = Gain + (GainEach * results.Count);
        Trial[] bare = [.. results.Select(trial => With(trial, trial.Value))];
        var loss = new Lazy<double>(() => LossOf(plain, bare));
        if (problem.Result.Scale == Scale.Linear && Spans(bare.Select(trial => trial.Value), ResultRatio))
        {
            Trial[] logs = [.. bare.Select(trial => With(trial, Math.Log(trial.Value)))];
            double ofLogs = LossOf(plain, logs);
            if (ofLogs + logs.Sum(trial => trial.Value) + (2 * needed) < loss.Value)
            {
                (bare, loss) = (logs, new(ofLogs));
                yield return Invariant($"The results run from {results.Min(trial => trial.Value):G3} to ")
                    + Invariant($"{results.Max(trial => trial.Value):G3}, and their logarithms fit far better, so choices ")
                    + "between small ones may be wrong. If ratios are what matters, set \"result\": { \"scale\": \"log\" }.";
            }
        }

        // Skewed covariates are tried together, since a table can have dozens and each try is a fit.
        Covariate[] skewed =
        [
            .. problem.Covariates.Where((covariate, j) =>
                covariate is { Scale: Scale.Linear, Min: > 0 } && Spans(bare.Select(trial => trial.X[j]), CovariateRatio)),
        ];
        Covariate[] logged = [.. problem.Covariates.Select(each => skewed.Contains(each) ? each.OnLogScale() : each)];
        if (skewed is not [] && LossOf(plain with { Covariates = logged }, bare) + needed < loss.Value)
        {
            string names = Concerns.List([.. skewed.Select(covariate => $"'{covariate.Name}'")]);
            yield return skewed.Length == 1
                ? $"The results follow the logarithm of {names} far better than its value, so choices at its small values may be "
                    + "wrong. Give it \"scale\": \"log\"."
                : $"The results follow the logarithms of {names} far better than their values, so choices at small values may be "
                    + "wrong. Give them \"scale\": \"log\".";
        }
    }

    private static Trial With(Trial trial, double value) => trial with { Result = new SampleResult(value) };

    private static bool Spans(IEnumerable<double> values, double ratio) =>
        values.Min() > 0 && values.Max() >= ratio * values.Min();

    private static double LossOf(Problem problem, Trial[] results)
    {
        var data = new FitData(new ModelForm(problem, independent: true), results, threads: 1);
        return -FisherScoring.Run(data.Objective(independent: true), new Hyperprior(data, Structure.Simplest(data)).Prior, null)
            .LogEvidence;
    }
}
