using System.Numerics.Tensors;
using Ikg.Acquisition;
using Ikg.Numerics;
using Ikg.Posteriors;

namespace Ikg.Sampling;

/// <summary>
/// The local expected value of improvement: what a sample would gain in its own context alone, times that context's weight, for
/// its cost.
/// </summary>
internal sealed class LeviPolicy : FiniteContextPolicy
{
    public override string Name => "levi";

    protected override Suggestion? Choose(ContextTable table, PolicyContext context)
    {
        double[] Row() => new double[AlignedBuffer.Pad(table.Count)];
        double[] noise = Row(), steps = Row(), gaps = Row(), weights = Row(), terms = Row(), slopes = Row();
        (Suggestion? best, double most) = (null, double.NegativeInfinity);
        foreach (IndependentProcess posterior in context.Processes)
        {
            int a = posterior.Alternative;
            posterior.Form.Noise.At(posterior.Parameters, a, table.Points.Block, noise);
            for (int c = 0; c < table.Count; c++)
            {
                (steps[c], gaps[c], weights[c]) = table.IsFree[a][c] && table.Variances[a][c] is > 0 and var v
                    ? (v / Math.Sqrt(v + noise[c]), Gap(table, a, c), table.Weights[c] / context.CostOf(a, table[c]))
                    : (0, 0, 0);
            }

            double logScale = NormalLoss.Integrate(steps, 1, gaps, weights, terms, slopes).LogScale;
            int top = TensorPrimitives.IndexOfMax<double>(terms);
            double worth = Math.Log(terms[top]) + logScale;
            (best, most) = worth > most ? (table.Suggest(a, top), worth) : (best, most);
        }

        return best;
    }

    /// <summary>To the best of the other contenders.</summary>
    private static double Gap(ContextTable table, int a, int c) => table.Scores[a][c] - (table.Leaders[c] != a
        ? table.Scores[table.Leaders[c]][c]
        : table.Scores.Where((_, other) => other != a && table.Contends[other][c]).Max(scores => scores[c]));
}
