using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>The joint distribution of a block's alternatives at each of some inputs, worked out a tile at a time.</summary>
internal static class PointPredictions
{
    private const int Width = Tile.Width;

    /// <summary>Gives each input the block's means, and their covariance matrix as a multiple of the prior's unit.</summary>
    /// <param name="block">The block.</param>
    /// <param name="inputs">The inputs.</param>
    /// <param name="means">Receives each input's means.</param>
    /// <param name="meanStride">The distance from one input's means to the next one's.</param>
    /// <param name="covariances">Receives each input's matrix, by rows.</param>
    /// <param name="stride">The distance from one input's matrix to the next one's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Predict(
        PosteriorBlock block, PointBlock inputs, Span<double> means, int meanStride, Span<double> covariances, int stride)
    {
        if (block.Alternatives.Length * inputs.Count == 1)
        {
            (means[0], covariances[0]) = block.Predict(new SiteBlock(inputs, block.Alternatives));
            return;
        }

        // Few alternatives put several points in a tile, and many take several tiles for a point.
        int count = block.Alternatives.Length, batch = Math.Max(1, Width / count), most = batch * count;
        int tiles = (most + Width - 1) / Width, length = block.TileLength;
        using var scratch = new Scratch((most * inputs.Dimension) + (tiles * length) + (Width * Width));
        Span<double> solved = scratch.Span[..(tiles * length)], square = scratch.Span.Slice(solved.Length, Width * Width);
        Span<double> coordinates = scratch.Span[(solved.Length + square.Length)..], own = stackalloc double[Width];
        Span<int> alternatives = stackalloc int[most];
        for (int first = 0; first < inputs.Count; first += batch)
        {
            PointBlock points = inputs.Slice(first, Math.Min(batch, inputs.Count - first));
            SiteBlock sites = Cross(points, block.Alternatives, coordinates, alternatives);
            for (int t = 0; t < tiles; t++)
            {
                SiteBlock part = Part(sites, t);
                Span<double> tile = solved.Slice(t * length, length);
                block.Solve(part, tile);
                block.Prior.Means(part, own);
                block.AddShifts(tile, own);
                for (int c = 0, site = t * Width; c < part.Count; c++, site++)
                {
                    means[((first + (site / count)) * meanStride) + (site % count)] = own[c];
                }

                for (int u = 0; u <= t; u++)
                {
                    Relate(block.Prior, part, tile, Part(sites, u), solved.Slice(u * length, length), count == 1, square);
                    Keep(square, t * Width, u * Width, sites.Count, count, covariances[(first * stride)..], stride);
                }
            }
        }
    }

    /// <summary>Fills a square tile, or only its diagonal, with the posterior covariance of two sets of solved inputs.</summary>
    public static void Relate(
        PriorCovariance prior,
        SiteBlock rows,
        ReadOnlySpan<double> left,
        SiteBlock columns,
        ReadOnlySpan<double> right,
        bool diagonal,
        Span<double> square)
    {
        square[..(Width * Width)].Clear();
        prior.Evaluate(rows, columns, square, Width);
        if (!diagonal)
        {
            Tile.SubtractProduct(left, right, square);
            return;
        }

        Span<double> explained = stackalloc double[Width];
        Tile.SumSquares(left, explained);
        for (int c = 0; c < Width; c++)
        {
            square[c * (Width + 1)] -= explained[c];
        }
    }

    private static SiteBlock Part(SiteBlock sites, int tile) =>
        sites.Slice(tile * Width, Math.Min(Width, sites.Count - (tile * Width)));

    /// <summary>Every alternative at every point, point by point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SiteBlock Cross(PointBlock points, int[] own, Span<double> coordinates, Span<int> alternatives)
    {
        int total = points.Count * own.Length;
        for (int i = 0; i < points.Count; i++)
        {
            own.CopyTo(alternatives[(i * own.Length)..]);
            for (int j = 0; j < points.Dimension; j++)
            {
                coordinates.Slice((j * total) + (i * own.Length), own.Length).Fill(points[i, j]);
            }
        }

        return new SiteBlock(new PointBlock(coordinates, total, points.Dimension, total), alternatives);
    }

    /// <summary>Copies out the entries on or below the diagonal that relate two sites of one point, and mirrors them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Keep(
        ReadOnlySpan<double> square, int top, int left, int sites, int count, Span<double> matrices, int stride)
    {
        for (int row = top; row < Math.Min(top + Width, sites); row++)
        {
            (int point, int a) = Math.DivRem(row, count);
            Span<double> matrix = matrices[(point * stride)..];
            for (int column = Math.Max(left, row - a); column <= Math.Min(row, left + Width - 1); column++)
            {
                int b = column - row + a;
                matrix[(a * count) + b] = matrix[(b * count) + a] = square[((row - top) * Width) + column - left];
            }
        }
    }
}
