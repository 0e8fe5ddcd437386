using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Posteriors;

/// <summary>Turns results into normal readings of η, which is all that a posterior takes.</summary>
internal static class ExpectationPropagation
{
    /// <summary>The readings of some cases, with a block of errors for each cell, in order.</summary>
    public static Readings Read(ModelParameters parameters, PooledCases cases, int threads)
    {
        var noise = new NoiseModel(parameters);
        if (parameters.Likelihood.IsGaussian)
        {
            return noise.Read(cases, noise.Sites(cases));
        }

        var sites = InBatches(parameters, [cases], threads, batch =>
                batch.Cases.Cells.Zip(
                    batch.Block.Readings.Blocks, (cell, rows) => (cell, batch.Sites[rows.First..][..rows.Size])))
            .ToDictionary();
        return noise.Read(cases, [.. cases.Cells.SelectMany(cell => sites[cell])]);
    }

    /// <summary>Solves every batch of some blocks, and gathers what <paramref name="read"/> finds in each.</summary>
    public static T[] InBatches<T>(
        ModelParameters parameters, PooledCases[] blocks, int threads, Func<Batch, IEnumerable<T>> read)
    {
        PooledCases[] clusters = [.. blocks.SelectMany(cases => cases.Cluster(Heuristics.BatchRows))];
        (PriorCovariance prior, var noise, var found) =
            (parameters.Covariance(), new NoiseModel(parameters), new T[clusters.Length][]);
        Workers.For(clusters.Length, threads, (_, c) =>
        {
            var batch = new Batch(parameters.Form, clusters[c]);
            batch.Condition(prior, noise);
            Converge(batch);
            found[c] = [.. read(batch)];
        });
        return [.. found.SelectMany(each => each)];
    }

    public static void Converge(Batch batch)
    {
        for (int sweep = 0; sweep < Heuristics.MostSweeps && !batch.Noise.Parameters.Likelihood.IsGaussian; sweep++)
        {
            if (batch.Refine() < Heuristics.SweepTolerance)
            {
                return;
            }
        }
    }
}
