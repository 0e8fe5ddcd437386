using System.Runtime.CompilerServices;

namespace Ikg.Posteriors;

/// <summary>A posterior's means μ and variances kⁿ(x, x), without sampling noise.</summary>
internal static class Predictions
{
    public static void Means(this Posterior posterior, PointBlock points, Span<double> result)
    {
        posterior.PriorMeans(points, result);
        posterior.Form.Kernel.AddWeightedRows(
            posterior.Parameters.Kernel, posterior.Locations.Block, posterior.Weights, points, result);
    }

    public static double Mean(this Posterior posterior, ReadOnlySpan<double> x)
    {
        using var covariances = new Scratch(posterior.Count);
        posterior.Covariances(x, covariances.Span);
        return Mean(posterior, x, covariances.Span);
    }

    public static (double Mean, double Variance) Predict(this Posterior posterior, ReadOnlySpan<double> x)
    {
        using var scratch = new Scratch(posterior.Factor.PaddedCount);
        Span<double> covariances = scratch.Span;
        double diagonal = posterior.Covariances(x, covariances), mean = Mean(posterior, x, covariances);
        posterior.Factor.SolveLower(covariances);
        return (mean, posterior.Parameters.Variance * Math.Max(0, diagonal - Dense.Dot(covariances, covariances)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Predict(this Posterior posterior, PointBlock points, Span<double> means, Span<double> variances)
    {
        const int Width = Tile.Width;
        (IKernel kernel, Hyperparameters parameters) = (posterior.Form.Kernel, posterior.Parameters);
        using var scratch = new Scratch((posterior.Factor.PaddedCount + 2) * Width);
        Span<double> fitted = scratch.Span[..Width], explained = scratch.Span.Slice(Width, Width);
        Span<double> tile = scratch.Span[(2 * Width)..];
        posterior.PriorMeans(points, means);
        kernel.EvaluateDiagonal(parameters.Kernel, points, variances);
        for (int first = 0; first < points.Count; first += Width)
        {
            int count = Math.Min(Width, points.Count - first);
            if (count < Width)
            {
                tile.Clear();
            }

            kernel.Evaluate(parameters.Kernel, posterior.Locations.Block, points.Slice(first, count), tile, Width);
            fitted.Clear();
            Dense.AddWeightedRows(tile, posterior.Weights, fitted);
            posterior.Factor.SolveLower(tile, 0);
            Tile.SumSquares(tile, explained);
            for (int c = 0; c < count; c++)
            {
                means[first + c] += fitted[c];
                variances[first + c] = parameters.Variance * Math.Max(0, variances[first + c] - explained[c]);
            }
        }
    }

    private static double Mean(Posterior posterior, ReadOnlySpan<double> x, ReadOnlySpan<double> covariances)
    {
        double mean = 0;
        posterior.PriorMeans(new PointBlock(x), new Span<double>(ref mean));
        return mean + Dense.Dot(posterior.Weights, covariances);
    }
}
