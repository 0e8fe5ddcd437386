using Ikg.Numerics;
using Ikg.Problems;

namespace Ikg.Yardstick.Rivals;

/// <summary>
/// What a careful analyst would do without Ikg: spread points evenly, and run every alternative at each under one seed.
/// </summary>
/// <param name="Points">The points.</param>
/// <param name="Contrasts">For each point, its results less their mean, signed so that large is good.</param>
internal sealed record PlainDesign(double[][] Points, double[][] Contrasts)
{
    public static async Task<PlainDesign> RunAsync(Exercise exercise, int seed)
    {
        // A trial run finds how many points the budget buys, so that those can be spread over the whole range.
        PlainDesign trial = await RunAsync(exercise, seed, (int)exercise.Budget);
        return await RunAsync(exercise, seed, trial.Points.Length);
    }

    private static async Task<PlainDesign> RunAsync(Exercise exercise, int seed, int count)
    {
        Problem problem = exercise.Problem;
        var random = new SeededRandom((ulong)seed);
        var spread = new PointList(problem.Covariates.Count);
        new CovariateSpace(problem).Cover(random, count, spread);
        int[] order = [.. Enumerable.Range(0, count).Select(i => i % spread.Count)];
        random.Shuffle(order);
        (List<double[]> points, List<double[]> rows, double spent) = ([], [], 0);
        foreach (double[] x in order.Select(spread.PointAt))
        {
            (double[] row, int shared) = (new double[problem.Alternatives.Count], random.Next());
            for (int a = 0; a < row.Length; a++)
            {
                SampleResult result = await exercise.SampleAsync(new((rows.Count * row.Length) + a + 1, a, x, shared), default);
                spent += result.Cost ?? problem.Cost?.EvaluateAsWritten(a, x) ?? 1;
                row[a] = problem.Result.ToModel(result).Value * (problem.Goal == Goal.Maximize ? 1 : -1);
            }

            if (spent > exercise.Budget)
            {
                break;
            }

            points.Add(x);
            rows.Add(Centred(row));
        }

        return new PlainDesign([.. points], [.. rows]);
    }

    /// <summary>A failure counts as the worst result at its point.</summary>
    private static double[] Centred(double[] row)
    {
        double worst = row.Where(double.IsFinite).DefaultIfEmpty().Min();
        double[] filled = [.. row.Select(value => double.IsFinite(value) ? value : worst)];
        return [.. filled.Select(value => value - filled.Average())];
    }
}
