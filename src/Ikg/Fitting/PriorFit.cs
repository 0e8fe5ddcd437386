using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Fits the prior and any unknown noise by penalised marginal likelihood.</summary>
internal static class PriorFit
{
    /// <summary>The points of one alternative that a fit sees at most, which bounds its cubic cost.</summary>
    private const int MostLocations = 500;

    /// <summary>A reported variance is trusted about as far as the sample variance of five replicates.</summary>
    private const double ReportShape = 2;

    /// <summary>Returns each alternative's parameters: <paramref name="previous"/>, or first guesses, if the fit fails.</summary>
    public static Hyperparameters[] Fit(ModelForm form, PooledResults[] results, ModelEpoch? previous, bool forRule, int threads)
    {
        var hyperprior = new Hyperprior(form, results, forRule);
        Hyperparameters[] guesses = [.. results.Select(_ => hyperprior.Guess.Copy())];
        PooledResults[] seen = [.. results.Select(pool => pool.Thin(MostLocations))];
        int locations = seen.Sum(pool => pool.Rows.Count);
        if (hyperprior.Groups.Count == 0 || locations == 0)
        {
            return guesses;
        }

        MarginalLikelihood[] likelihoods =
            [.. Enumerable.Range(0, form.Alternatives).Select(a => new MarginalLikelihood(form, a))];
        SurfaceEvidence[] scatter = [.. results.Select(pool => Scatter(form, pool))];
        double floor = CholeskyFactor.PivotFloor * hyperprior.ResultVariance;
        var fit = new PooledFit(
            hyperprior.Groups,
            guesses,
            (_, a, parameters, gradient) => likelihoods[a].Evaluate(parameters, seen[a], gradient)
                + scatter[a].Loss(form.Noise, a, parameters, floor, gradient),
            Workers.Worthwhile(threads, 8 * seen.Sum(pool => Math.Pow(pool.Rows.Count, 2))));

        // A fit to a handful of results knows too little, even of their units, to start from.
        // Nor does one made before a shared trend came or went.
        bool warm = previous?.FittedAt >= 4 * form.Alternatives && previous.Parameters[0].HasTrend == hyperprior.Guess.HasTrend;
        (Hyperparameters[] best, double loss) = warm
            ? fit.Descend(previous!.Parameters, evaluations: 30)
            : (guesses, double.PositiveInfinity);

        // Now and then the last fit is in a valley that the data have left; fresh starts in each doubling find that out.
        int count = results.Sum(pool => pool.Rows.Sum(row => row.Count));
        if (!double.IsFinite(loss) || Math.ILogB(previous!.FittedAt) != Math.ILogB(count))
        {
            foreach (Hyperparameters? start in hyperprior.OtherStarts.Prepend(null))
            {
                (Hyperparameters[] fresh, double freshLoss) =
                    fit.Descend(start is null ? null : [.. results.Select(_ => start)], evaluations: 80);
                (best, loss) = freshLoss < loss ? (fresh, freshLoss) : (best, loss);
            }
        }

        return double.IsFinite(loss) ? best : previous?.Parameters.Select(kept => kept.Copy()).ToArray() ?? guesses;
    }

    /// <summary>What replicates and reports say of the noise, beyond what their means do.</summary>
    private static SurfaceEvidence Scatter(ModelForm form, PooledResults results)
    {
        var evidence = new SurfaceEvidence(form.Dimension);
        double[] x = new double[form.Dimension];
        for (int i = 0; i < results.Rows.Count && form.Noise.Parameters.Count > 0; i++)
        {
            Replicates row = results.Rows[i];
            double shape = row.VarianceOfMean is null ? (row.Count - 1) / 2.0 : ReportShape * row.Count;
            if (shape > 0)
            {
                results.Locations.Block.CopyPoint(i, x);
                evidence.Add(x, row.SampleVariance, shape);
            }
        }

        return evidence;
    }
}
