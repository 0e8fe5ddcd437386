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

    /// <summary>
    /// Stands in for leaving each row out, where results are so many that one hardly moves the mean. The mean's own variance is
    /// taken at its average.
    /// </summary>
    public static LeftOut[][] Residuals(Belief belief, PooledResults[] pools)
    {
        const int Chunk = 1024, Sampled = 32;
        Func<int, double[], double> noise = NoiseAt(belief.Parameters);
        return [.. pools.Select((pool, a) =>
        {
            double[][] points = [.. Enumerable.Range(0, pool.Rows.Count).Select(pool.Locations.PointAt)];
            PointBlock Block(IEnumerable<double[]> some) => PointList.Of(belief.Form.Dimension, some).Block;
            double unknown = belief.Predict(Block(points.Evenly(Sampled)))
                .Select(each => Math.Max(0, belief.Covariance(each.Spread, a, a))).DefaultIfEmpty().Average();
            return points.Chunk(Chunk).SelectMany(chunk => belief.Means(Block(chunk))[a])
                .Zip(points, pool.Rows)
                .Select(each => new LeftOut(
                    each.Second,
                    each.Third.Mean,
                    each.Third.Mean - each.First,
                    unknown + (each.Third.VarianceOfMean ?? (noise(a, each.Second) / each.Third.Count))))
                .ToArray();
        })];
    }

    public static double ValueOf(Trial trial) => trial.Result!.Value.Value;

    private static Func<Trial, double> NoiseOf(ModelParameters parameters)
    {
        Func<int, double[], double> noise = NoiseAt(parameters);
        return trial => trial.Result!.Value.Variance ?? noise(trial.Alternative, [.. trial.X]);
    }

    private static Func<int, double[], double> NoiseAt(ModelParameters parameters)
    {
        SharedNoise? shared = parameters.Shared is null ? null : new SharedNoise(parameters.Form, parameters);
        return (a, x) => shared?.Variance(a, x) ?? parameters.Form.Noise.At(parameters.Own[a], a, x);
    }
}
