using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Tuning;
using MathNet.Numerics;

namespace Ikg.Fitting;

/// <summary>
/// What replicates and reported variances say of Gaussian noise, beyond what their means do. The scatter S of n cases, whose
/// mean has the covariance Σ, adds ½ ((n − 1) log |n Σ| + tr (n Σ)⁻¹ S) to the loss. A report is gamma distributed about λ.
/// </summary>
internal static class ReplicateLikelihood
{
    public static double Loss(Batch batch)
    {
        double loss = 0, unit = batch.Block.Prior.Unit;
        foreach ((Cell cell, ErrorBlock errors) in Replicated(batch))
        {
            (int n, double[] precision) = (cell.Cases.Length, Precision(errors, unit, out double logDeterminant));
            loss += (0.5 * (n - 1) * (logDeterminant + (cell.Size * Math.Log(n * unit * Constants.Pi2))))
                + (0.5 * cell.Size * Math.Log(n))
                + (0.5 * Vectors(cell, unit).Sum(vector => Dense.Dot(vector, Times(precision, vector))));
        }

        return loss + Reports(batch).Sum(each => each.Shape * ((each.Report / each.Noise) + Math.Log(each.Noise)));
    }

    public static void Expand(Batch batch, NoiseDerivatives derivatives, Score score)
    {
        (Cell Cell, ErrorBlock Errors)[] replicated = [.. Replicated(batch)];
        (int Row, double Shape, double Report, double Noise, double Share)[] reports = [.. Reports(batch)];
        (int row, double unit) = (0, batch.Block.Prior.Unit);
        using var whitened = new Jacobian(
            replicated.Sum(each => each.Cell.Size * each.Cell.Scatter.Length) + reports.Length, score.Gradient.Length);
        foreach ((Cell cell, ErrorBlock errors) in replicated)
        {
            double[] precision = Precision(errors, unit, out _), factor = SmallMatrix.Factorise(precision, cell.Size);
            double[] slopes = [.. precision.Select(entry => 0.5 * (cell.Cases.Length - 1) * entry)];
            foreach (double[] weights in Vectors(cell, unit).Select(vector => Times(precision, vector)))
            {
                derivatives.AddProducts(cell, errors, weights, whitened, row);
                for (int m = 0; m < cell.Size; m++)
                {
                    Span<double> own = slopes.AsSpan(m * cell.Size, cell.Size);
                    TensorPrimitives.MultiplyAdd(weights, -0.5 * weights[m], own, own);
                    for (int k = m; k < cell.Size; k++)
                    {
                        Dense.Combine(whitened[row + k], factor[(k * cell.Size) + m], whitened[row + m], k > m ? 1 : 0);
                    }
                }

                row += cell.Size;
            }

            derivatives.AddGradient(cell, errors, slopes);
        }

        foreach ((int at, double shape, double report, double noise, double share) in reports)
        {
            Span<double> logNoise = derivatives.LogNoise[at];
            TensorPrimitives.MultiplyAdd(
                logNoise[..score.Gradient.Length], share * shape * (1 - (report / noise)), score.Gradient, score.Gradient);
            Dense.Combine(logNoise, share * Math.Sqrt(2 * shape * report / noise), whitened[row++], 0);
        }

        whitened.AddInformation(score);
    }

    private static IEnumerable<(Cell Cell, ErrorBlock Errors)> Replicated(Batch batch) =>
        batch.Cases.Cells.Zip(batch.Noise.Parameters.Likelihood.IsGaussian ? batch.Block.Readings.Blocks : [])
            .Where(each => each.First.Cases.Length > 1 && each.First.Reports.All(report => report is null));

    /// <summary>Each report and λ beside it, both raised by a floor, and λ's share of that sum.</summary>
    private static IEnumerable<(int Row, double Shape, double Report, double Noise, double Share)> Reports(Batch batch)
    {
        double[]? noise = null;
        double floor = CholeskyFactor.PivotFloor * batch.Block.Prior.Unit;
        foreach ((Cell cell, ErrorBlock errors) in batch.Cases.Cells.Zip(batch.Block.Readings.Blocks))
        {
            for (int m = 0, row = errors.First; m < cell.Size; m++, row++)
            {
                if (cell.Reports[m] is double report && batch.Noise.Parameters.Likelihood.IsGaussian)
                {
                    noise ??= batch.Noise.Variances(batch.Cases.Sites.Block);
                    yield return (row, PriorSettings.ReportShape * cell.Cases.Length, report + floor, noise[row]
                        + floor, noise[row] / (noise[row] + floor));
                }
            }
        }
    }

    /// <summary>Σ⁻¹ in the prior's unit. A floor keeps replicates that are all equal from ruling the fit.</summary>
    private static double[] Precision(ErrorBlock errors, double unit, out double logDeterminant)
    {
        double[] matrix =
            [.. errors.Covariance.Select(
                (entry, e) => (entry / unit) + (e % (errors.Size + 1) == 0 ? CholeskyFactor.PivotFloor : 0))];
        logDeterminant = SmallMatrix.Invert(matrix, errors.Size);
        return matrix;
    }

    private static IEnumerable<double[]> Vectors(Cell cell, double unit) =>
        cell.Scatter.Select(vector => vector.Select(entry => entry / Math.Sqrt(cell.Cases.Length * unit)).ToArray());

    private static double[] Times(double[] matrix, double[] vector) =>
        [.. matrix.Chunk(vector.Length).Select(row => Dense.Dot(row, vector))];
}
