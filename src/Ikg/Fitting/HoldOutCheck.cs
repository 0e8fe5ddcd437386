using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;
using MathNet.Numerics.Statistics;

namespace Ikg.Fitting;

/// <summary>
/// When alternatives come in families, the joint likelihood gains much by making one family's mean the common process. The
/// others must then undo it, and are predicted worse than if they stood alone. Only results that are held out show that.
/// </summary>
internal static class HoldOutCheck
{
    private const int FewestResults = 128, MostRows = 1200, Folds = 4;

    /// <summary>
    /// Where every own process has less than this share of the common one's variance, there is nothing to undo.
    /// </summary>
    private const double Undoes = 0.03;

    /// <summary>The standard errors by which the joint model's predictions must be the worse.</summary>
    private const double Clearly = 2.5;

    /// <summary>A fit that finds mostly noise is checked only among many results, where it may have missed the signal.</summary>
    public static bool IsWorthwhile(FitData data, ModelParameters joint, bool noisy) =>
        data.Results.Count >= (noisy ? MostRows : FewestResults)
        && joint.Own.Any(own => own.Variance > Undoes * joint.Shared![joint.Form.Shared!.Processes[0].Start]);

    /// <summary>Holds out the results at some points at a time, and predicts them from the rest under each model.</summary>
    public static bool PredictsWorse(FitData data, ModelParameters joint, ModelParameters apart)
    {
        Trial[][] points = [.. data.Results.GroupBy(trial => new Site(0, trial.X)).Select(group => group.ToArray())];
        int most = (int)((long)MostRows * points.Length / data.AllCases.Sites.Count) + 1;
        Trial[] Part(int fold, bool heldOut) =>
            [.. points.Where((_, i) => i % Folds == fold == heldOut).ToArray().Evenly(most).SelectMany(each => each)];
        IEnumerable<Surprise> Errors(ModelParameters parameters) => Enumerable.Range(0, Folds).SelectMany(fold =>
            Surprises.Beyond(Belief.Of(parameters, Part(fold, false)), Part(fold, true).Evenly(MostRows)));

        // Results at one point err together, so each point counts once.
        double[] excess =
        [
            .. Errors(joint).Zip(Errors(apart)).GroupBy(pair => new Site(0, pair.First.Trial.X))
                .Select(pairs => pairs.Average(pair => Math.Abs(pair.First.Error) - Math.Abs(pair.Second.Error))),
        ];
        return excess.Mean() > Clearly * excess.StandardDeviation() / Math.Sqrt(excess.Length);
    }
}
