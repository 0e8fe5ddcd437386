using System.Collections.Immutable;
using Ikg.Numerics;

namespace Ikg.Observations;

/// <summary>
/// Cases at one point that have results of the same alternatives. Each of those is a member, and gives one row.
/// </summary>
internal sealed class Cell
{
    /// <param name="cases">The cases.</param>
    /// <param name="results">Each case's results, in order of alternative.</param>
    public Cell(Case[] cases, Trial[][] results)
    {
        (Cases, Results) = (cases, results);
        Alternatives = [.. results[0].Select(trial => trial.Alternative)];
        (Values, Means, Reports) = (new double[Size][], new double[Size], new double?[Size]);
        for (int m = 0; m < Size; m++)
        {
            Values[m] = [.. results.Select(row => row[m].Value)];
            (Means[m], Reports[m]) = (Values[m].Average(), results[0][m].Result!.Value.Variance);
            if (Reports[m] is > 0 and double first)
            {
                double[] weights = [.. results.Select(row => first / row[m].Result!.Value.Variance!.Value)];
                (Means[m], Reports[m]) = (Dense.Dot(weights, Values[m]) / weights.Sum(), first / weights.Average());
            }
        }
    }

    public Case[] Cases { get; }

    public Trial[][] Results { get; }

    public ImmutableArray<double> X => Cases[0].X;

    public bool IsOldData => Cases[0].IsOldData;

    public int[] Alternatives { get; }

    public int Size => Alternatives.Length;

    /// <summary>Each member's results.</summary>
    public double[][] Values { get; }

    /// <summary>Each member's mean, weighted by precision if its results report variances.</summary>
    public double[] Means { get; }

    /// <summary>The harmonic mean of each member's reported variances, if it has any.</summary>
    public double?[] Reports { get; }

    /// <summary>
    /// At most <see cref="Size"/> vectors whose outer products add up to the cases' scatter about their means, which is all that
    /// replicates say of the noise.
    /// </summary>
    public double[][] Scatter => field ??= Cases.Length == 1 ? [] : Orthogonalise();

    /// <summary>The rows of R in a QR factorisation of the deviations, by Gram–Schmidt.</summary>
    private double[][] Orthogonalise()
    {
        double[][] left = [.. Values.Select((values, m) => values.Select(value => value - Means[m]).ToArray())];
        double[][] rows = new double[Size][];
        for (int m = 0; m < Size; m++)
        {
            double norm = Math.Sqrt(Dense.Dot(left[m], left[m]));
            double[] direction = [.. left[m].Select(value => norm > 0 ? value / norm : 0)];
            rows[m] = [.. left.Select((column, k) => k < m ? 0 : Dense.Dot(direction, column))];
            for (int k = m + 1; k < Size; k++)
            {
                System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(direction, -rows[m][k], left[k], left[k]);
            }
        }

        return rows;
    }
}
