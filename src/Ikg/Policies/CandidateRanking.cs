using Ikg.Acquisition;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>
/// The paper's last step: of one candidate per alternative, take the one of largest log IKG on J = 500 d² fresh nodes.
/// </summary>
internal sealed class CandidateRanking(ModelForm form, int threads)
{
    /// <summary>Nodes are drawn and used a few at a time, so that k(V, nodes) stays in cache.</summary>
    private const int Chunk = 128;

    /// <summary>A workspace for each worker, which a search may use too.</summary>
    public NodeBatch[] Batches { get; } = [.. Enumerable.Range(0, threads).Select(_ => new NodeBatch(form))];

    /// <param name="context">The decision being made.</param>
    /// <param name="candidates">A point for each alternative; snapped here to points that can be sampled.</param>
    /// <param name="ignoreCost">Whether to take every cost as 1.</param>
    public Suggestion Choose(PolicyContext context, double[][] candidates, bool ignoreCost = false)
    {
        IndependentProcess[] processes = context.Processes;
        int nodes = 500 * form.Dimension * form.Dimension, chunks = (nodes + Chunk - 1) / Chunk;
        ulong seed = (ulong)context.Random.NextInt64();
        Array.ForEach(candidates, candidate => form.Space.Snap(candidate));
        double[][] parts = [.. candidates.Select(_ => new double[chunks])];
        Workers.For(chunks, Workers.Worthwhile(threads, (double)nodes * context.Posterior.Count), (worker, chunk) =>
        {
            int count = Math.Min(Chunk, nodes - (chunk * Chunk));
            Batches[worker].Draw(processes, SeededRandom.Derive(seed, chunk), count);
            for (int a = 0; a < candidates.Length; a++)
            {
                parts[a][chunk] = Batches[worker][a].Evaluate(candidates[a], [], ignoreCost) + Math.Log(count);
            }
        });

        int best = Enumerable.Range(0, candidates.Length).MaxBy(
            a => LogSumExp(parts[a]) + context.Penalty.LogFactor(a, candidates[a]));
        return new Suggestion(best, candidates[best]);
    }

    private static double LogSumExp(double[] logs)
    {
        double largest = logs.Max();
        return double.IsFinite(largest) ? largest + Math.Log(logs.Sum(log => Math.Exp(log - largest))) : largest;
    }
}
