using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;
using MathNet.Numerics.Statistics;

namespace Ikg.Fitting;

/// <summary>How far single results lie from what the others predict.</summary>
internal static class Surprises
{
    /// <summary>The results that a belief rests on, the most surprising first. Replicates are held against each other.</summary>
    public static Surprise[] Within(Belief belief, LeftOut[][] leftOut, IReadOnlyList<Trial> results)
    {
        ILookup<Site, Trial> bySite = results.ToLookup(trial => trial.Site);
        Func<Trial, double> noise = NoiseOf(belief.Parameters);
        List<Surprise> scores = [];
        foreach ((int alternative, LeftOut[] rows) in leftOut.Index())
        {
            foreach (LeftOut row in rows.DistinctBy(row => new Site(alternative, [.. row.X])))
            {
                Trial[] trials = [.. bySite[new Site(alternative, [.. row.X])]];
                double middle = trials.Select(ValueOf).Median();
                scores.AddRange(trials.Select(trial => trials.Length == 1
                    ? new Surprise(trial, row.Error, row.Variance)
                    : new Surprise(trial, ValueOf(trial) - middle, noise(trial) + (1e-6 * row.Variance))));
            }
        }

        return [.. scores.Where(each => double.IsFinite(each.Score)).OrderByDescending(each => each.Score)];
    }

    /// <summary>What a belief predicts of results that it has not seen, and how far off each is.</summary>
    public static Surprise[] Beyond(Belief belief, IReadOnlyList<Trial> results)
    {
        Func<Trial, double> noise = NoiseOf(belief.Parameters);
        var points = PointList.Of(belief.Form.Dimension, results.Select(trial => trial.X.AsEnumerable()));
        return
        [
            .. results.Zip(belief.Predict(points.Block), (trial, prediction) =>
            {
                int a = trial.Alternative;
                double variance = Math.Max(0, belief.Covariance(prediction.Spread, a, a)) + noise(trial);
                return new Surprise(trial, ValueOf(trial) - prediction.Means[a], variance);
            }),
        ];
    }

    public static double ValueOf(Trial trial) => trial.Result!.Value.Value;

    private static Func<Trial, double> NoiseOf(ModelParameters parameters)
    {
        SharedNoise? shared = parameters.Shared is null ? null : new SharedNoise(parameters.Form, parameters);
        return trial => trial.Result!.Value.Variance
            ?? shared?.Variance(trial.Alternative, trial.X.AsSpan())
            ?? parameters.Form.Noise.At(parameters.Own[trial.Alternative], trial.Alternative, trial.X.AsSpan());
    }
}
