using MathNet.Numerics.Statistics;

namespace Ikg.Experiments;

/// <summary>
/// The paper's estimate of an unknown noise variance, from replicates taken before the study and not charged to it.
/// </summary>
internal static class NoisePilot
{
    private const int Points = 6, Replicates = 10;

    /// <summary>Clear of the streams that a study derives from the same seed.</summary>
    private const int Stream = -1;

    /// <exception cref="OracleUnavailableException">A sample failed.</exception>
    public static async Task<IVariance> EstimateAsync(Problem problem, IOracle oracle, int seed, CancellationToken cancellation)
    {
        var random = new SeededRandom(SeededRandom.Derive((ulong)seed, Stream));
        double[][] design = LatinHypercube(problem.Covariates, Points, random);
        double[][] variances = [.. problem.Alternatives.Select(_ => new double[Points])];
        double[] values = new double[Replicates];
        int trial = 0;
        for (int a = 0; a < variances.Length; a++)
        {
            for (int i = 0; i < Points; i++)
            {
                for (int k = 0; k < Replicates; k++)
                {
                    var request = new SampleRequest(++trial, a, design[i], random.Next());
                    values[k] = await SampleAsync(oracle, request, cancellation).ConfigureAwait(false);
                }

                variances[a][i] = values.Variance();
            }
        }

        return new KrigedVariance(problem, design, variances);
    }

    /// <summary>Points of which exactly one lies in each of <paramref name="count"/> equal slices of every range.</summary>
    public static double[][] LatinHypercube(IReadOnlyList<Covariate> covariates, int count, Random random)
    {
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => new double[covariates.Count])];
        foreach ((int j, Covariate covariate) in covariates.Index())
        {
            CovariateRange range = covariate.Range;
            foreach ((int slice, double[] point) in points.OrderBy(_ => random.NextDouble()).Index())
            {
                point[j] = covariate.Snap(range.Lower + ((range.Upper - range.Lower) * (slice + random.NextDouble()) / count));
            }
        }

        return points;
    }

    private static async Task<double> SampleAsync(IOracle oracle, SampleRequest request, CancellationToken cancellation)
    {
        const string Failed = "The noise cannot be estimated, because a pilot sample failed: ";
        try
        {
            double value = (await oracle.SampleAsync(request, cancellation).ConfigureAwait(false)).Value;
            return double.IsFinite(value) ? value : throw new OracleUnavailableException(Failed + "its value is not finite.");
        }
        catch (Exception error) when (error is not (OperationCanceledException or OracleUnavailableException))
        {
            throw new OracleUnavailableException(Failed + error.Message, error);
        }
    }
}
