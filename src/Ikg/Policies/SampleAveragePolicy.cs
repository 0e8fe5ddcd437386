using Ikg.Acquisition;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Problems;

namespace Ikg.Sampling;

/// <summary>Sample average approximation: with the nodes fixed, log IKG is a smooth function for a quasi-Newton method.</summary>
internal sealed class SampleAveragePolicy : IPolicy
{
    private const int MostEvaluations = 100;
    private const double Tolerance = 1e-4;

    /// <summary>
    /// The paper's 2000 d² × (1/16, 1/16, 1/16, 1/4, 1, 2, 4). It gives none beyond d = 7, where the last is kept.
    /// </summary>
    private static readonly int[] NodeCounts = [125, 500, 1_125, 8_000, 50_000, 144_000, 392_000];

    public string Name => "ikg-saa";

    public Suggestion Choose(PolicyContext context)
    {
        int count = NodeCounts[Math.Min(context.Form.Dimension, NodeCounts.Length) - 1];
        FixedNodes nodes = context.Workspace(form => new FixedNodes(form, count, context.Threads));
        nodes.Draw(context.Processes, (ulong)context.Random.NextInt64());
        double[][] candidates = [.. context.Processes.Select(posterior => Climb(nodes, posterior, context.Random))];
        return context.Workspace(form => new CandidateRanking(form, context.Threads)).Choose(context, candidates);
    }

    /// <summary>
    /// Searches over angles z with x = min + width (1 + sin z) / 2, which keeps x in the box and reaches its faces.
    /// </summary>
    private static double[] Climb(FixedNodes nodes, IndependentProcess posterior, Random random)
    {
        CovariateSpace space = posterior.Form.Space;
        double[] x = new double[space.Dimension];
        space.DrawUniform(random, x);
        double[] angles = [.. x.Select(_ => Math.Asin((2 * random.NextDouble()) - 1))];
        nodes.Select(posterior);
        QuasiNewton.Minimize(Loss, angles, MostEvaluations, Tolerance);
        MoveTo(angles);
        return x;

        // A categorical covariate has no slope, so it keeps its random level.
        bool Moves(int j) => space[j].Kind != CovariateKind.Categorical;

        void MoveTo(ReadOnlySpan<double> z)
        {
            for (int j = 0; j < x.Length; j++)
            {
                x[j] = Moves(j) ? Math.Min(space[j].Min + (space[j].Width * (1 + Math.Sin(z[j])) / 2), space[j].Max) : x[j];
            }
        }

        double Loss(ReadOnlySpan<double> z, Span<double> gradient)
        {
            MoveTo(z);
            double value = nodes.Evaluate(x, gradient);
            for (int j = 0; j < x.Length; j++)
            {
                gradient[j] = Moves(j) ? -gradient[j] * space[j].Width * Math.Cos(z[j]) / 2 : 0;
            }

            return -value;
        }
    }
}
