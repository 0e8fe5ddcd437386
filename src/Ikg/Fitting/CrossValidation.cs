using Ikg.Likelihoods;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using MathNet.Numerics.Statistics;

namespace Ikg.Fitting;

/// <summary>How far results lie from what the others predict, with the parameters kept as they are.</summary>
internal static class CrossValidation
{
    /// <summary>Leaves out each cell in turn, and returns the rows by alternative.</summary>
    public static LeftOut[][] LeaveOut(ModelParameters parameters, PooledCases[] blocks, int threads)
    {
        (ILikelihood likelihood, var model) = (parameters.Likelihood, new NoiseModel(parameters));
        LeftOut Of(Cavity row, GaussianSite site)
        {
            (int count, double value) = (row.Cell.Cases.Length, row.Cell.Means[row.Member]);
            double slope = likelihood.Slope(row.Latent, Math.Sqrt(row.LatentVariance));
            double own = site.Variance * count * model.Covariance(row.Cell.IsOldData, row.Alternative, row.Alternative);
            double noise = slope * slope * likelihood.WorkingVariance(own, slope);
            return new LeftOut(
                [.. row.Cell.Results.Select(trials => trials[row.Member])],
                value,
                value - likelihood.Mean(row.Latent),
                (slope * slope * row.LatentVariance) + (noise / count),
                noise,
                row.Cell.Size > 1 && likelihood.IsGaussian ? row.ScoreWithinCell : null);
        }

        ILookup<int, LeftOut> rows = ExpectationPropagation
            .InBatches(parameters, blocks, threads, batch => batch.LeaveOut().Zip(batch.Sites, Of))
            .ToLookup(row => row.Trials[0].Alternative);
        return [.. parameters.Own.Select((_, a) => rows[a].ToArray())];
    }

    /// <summary>
    /// Each cell's sum of squared errors. Where it has several alternatives, an error that they all share
    /// changes no choice, so it is taken off.
    /// </summary>
    public static IEnumerable<double> ErrorsOfDifferences(Batch batch)
    {
        Cavity[] rows = batch.LeaveOut();
        double Error(Cavity row) => row.Cell.Means[row.Member] - batch.Noise.Parameters.Likelihood.Mean(row.Latent);
        foreach ((int first, int size, _) in batch.Block.Readings.Blocks)
        {
            double[] errors = [.. rows[first..(first + size)].Select(Error)];
            double common = size > 1 ? errors.Average() : 0;
            yield return rows[first].Cell.Cases.Length * errors.Sum(error => (error - common) * (error - common));
        }
    }

    /// <summary>
    /// Each result's residual, the largest in standard deviations first. Replicates are held against their median.
    /// </summary>
    public static Residual[] Residuals(LeftOut[][] rows) =>
    [
        .. rows.SelectMany(own => own.GroupBy(row => row.Trials[0].Site)).SelectMany(site =>
            {
                (LeftOut row, Trial[] trials) = (site.First(), [.. site.SelectMany(each => each.Trials)]);
                double middle = trials.Select(trial => trial.Value).Median();
                return trials.Length == 1
                    ? [new Residual(trials[0], row.Error, row.Variance)]
                    : site.SelectMany(each => each.Trials, (each, trial) =>
                        new Residual(trial, trial.Value - middle, each.Noise + (1e-6 * each.Variance)));
            })
            .Where(each => double.IsFinite(each.Score)).OrderByDescending(each => each.Score),
    ];

    /// <summary>What a fit with normal noise predicts of results that it has not seen, and how far off each is.</summary>
    public static Residual[] Beyond(ModelFit fit, IReadOnlyList<Trial> results)
    {
        var noise = new NoiseModel(fit.Parameters);
        return
        [
            .. from trial in results
               let predicted = fit.Posterior.Predict(trial.Alternative, trial.X.AsSpan())
               select new Residual(trial, trial.Value - predicted.Mean, predicted.Variance + noise.Variance(trial)),
        ];
    }
}
