using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Finds the units that the results come in.</summary>
internal static class ResultScale
{
    /// <summary>The results' mean and a positive variance, about the given prior mean and over all alternatives.</summary>
    public static (double Mean, double Variance) Of(ModelForm form, Hyperparameters stated, PooledResults[] results)
    {
        Replicates? all = null;
        double within = 0;
        foreach ((int alternative, PooledResults pool) in results.Index())
        {
            double[] means = new double[pool.Rows.Count];
            form.PriorMeans(stated, alternative, pool.Locations.Block, means);
            foreach ((Replicates row, double priorMean) in pool.Rows.Zip(means))
            {
                var residual = new SampleResult(row.Mean - priorMean);
                all = all?.With(residual) ?? Replicates.Of(residual);
                within += row.SampleVariance;
            }
        }

        double noise = form.Problem.Noise is null ? 0 : form.Noise.At(stated, 0, form.Space.Centre());
        (double mean, double variance) =
            all is { } pooled ? (pooled.Mean, Math.Max(pooled.SampleVariance, within / pooled.Count)) : (0, 0);
        double[] candidates =
            [variance > 0 ? Math.Max(variance, noise) : 0, form.Problem.Prior.Variance ?? 0, 100 * noise, mean * mean, 1];
        return (mean, candidates.First(candidate => candidate > 1e-250));
    }

    /// <summary>The mean of k(x, x), which for a general kernel can have any size.</summary>
    public static double TypicalKernelDiagonal(ModelForm form, ReadOnlySpan<double> parameters)
    {
        var points = new PointList(form.Dimension);
        form.Space.Cover(new SeededRandom(0), 16, points);
        double[] diagonal = new double[points.Count];
        form.Kernel.EvaluateDiagonal(parameters, points.Block, diagonal);
        double mean = diagonal.Average();
        return mean > 0 && double.IsFinite(mean) ? mean : 1;
    }
}
