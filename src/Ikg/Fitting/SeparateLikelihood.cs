using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>−log p(results | parameters) for independent alternatives, up to a constant, with its gradient.</summary>
internal static class SeparateLikelihood
{
    /// <summary>The points of one alternative that a fit sees at most, which bounds its cubic cost.</summary>
    private const int MostLocations = 500;

    /// <param name="form">The problem's model.</param>
    /// <param name="results">Each alternative's results.</param>
    /// <param name="unit">A variance of the size of the results'.</param>
    /// <param name="threads">The most threads to use.</param>
    public static PooledFit.Loss Of(ModelForm form, PooledResults[] results, double unit, int threads)
    {
        PooledResults[] seen = [.. results.Select(pool => pool.Thin(MostLocations))];
        MarginalLikelihood[] likelihoods = [.. results.Select((_, a) => new MarginalLikelihood(form, a))];
        SurfaceEvidence[] scatter = [.. results.Select(pool => Scatter(form, pool))];
        return PooledFit.Sum(
            Workers.Worthwhile(threads, 8 * seen.Sum(pool => Math.Pow(pool.Rows.Count, 2))),
            (a, parameters, gradient) => likelihoods[a].Evaluate(parameters, seen[a], gradient)
                + scatter[a].Loss(form.Noise, a, parameters, CholeskyFactor.PivotFloor * unit, gradient));
    }

    /// <summary>What replicates and reports say of the noise, beyond what their means do.</summary>
    private static SurfaceEvidence Scatter(ModelForm form, PooledResults results)
    {
        var evidence = new SurfaceEvidence(form.Dimension);
        double[] x = new double[form.Dimension];
        for (int i = 0; i < results.Rows.Count && form.Noise.Parameters.Count > 0; i++)
        {
            Replicates row = results.Rows[i];
            double shape = row.VarianceOfMean is null ? (row.Count - 1) / 2.0 : SurfaceEvidence.ReportShape * row.Count;
            if (shape > 0)
            {
                results.Locations.Block.CopyPoint(i, x);
                evidence.Add(x, row.SampleVariance, shape);
            }
        }

        return evidence;
    }
}
