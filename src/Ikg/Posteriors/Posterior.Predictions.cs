using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

// The means μ and variances kⁿ(x, x), without sampling noise.
internal sealed partial class Posterior
{
    public void Means(PointBlock points, Span<double> result)
    {
        PriorMeans(points, result);
        KernelSums.Add(Form.Kernel, Parameters.Kernel, Locations.Block, Weights, points, result);
    }

    public double Mean(ReadOnlySpan<double> x)
    {
        double mean = 0;
        Means(new PointBlock(x), new Span<double>(ref mean));
        return mean;
    }

    public (double Mean, double Variance) Predict(ReadOnlySpan<double> x)
    {
        using var scratch = new Scratch(Factor.PaddedCount);
        Span<double> covariances = scratch.Span;
        double diagonal = Covariances(x, covariances), mean = Mean(x, covariances);
        Factor.SolveLower(covariances);
        return (mean, Parameters.Variance * Math.Max(0, diagonal - Dense.Dot(covariances, covariances)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(PointBlock points, Span<double> means, Span<double> variances)
    {
        const int Width = Tile.Width;
        (IKernel kernel, Hyperparameters parameters) = (Form.Kernel, Parameters);
        using var scratch = new Scratch((Factor.PaddedCount + 2) * Width);
        Span<double> fitted = scratch.Span[..Width], explained = scratch.Span.Slice(Width, Width);
        Span<double> tile = scratch.Span[(2 * Width)..];
        PriorMeans(points, means);
        kernel.EvaluateDiagonal(parameters.Kernel, points, variances);
        for (int first = 0; first < points.Count; first += Width)
        {
            int count = Math.Min(Width, points.Count - first);
            if (count < Width)
            {
                tile.Clear();
            }

            kernel.Evaluate(parameters.Kernel, Locations.Block, points.Slice(first, count), tile, Width);
            fitted.Clear();
            Dense.AddWeightedRows(tile, Weights, fitted);
            Factor.SolveLower(tile, 0);
            Tile.SumSquares(tile, explained);
            for (int c = 0; c < count; c++)
            {
                means[first + c] += fitted[c];
                variances[first + c] = parameters.Variance * Math.Max(0, variances[first + c] - explained[c]);
            }
        }
    }

    private double Mean(ReadOnlySpan<double> x, ReadOnlySpan<double> covariances)
    {
        double mean = 0;
        PriorMeans(new PointBlock(x), new Span<double>(ref mean));
        return mean + Dense.Dot(Weights, covariances);
    }
}
