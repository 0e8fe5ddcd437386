using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>The joint distribution of all the alternatives' means at each of some points.</summary>
internal static class JointPredictions
{
    private const int Width = Tile.Width;

    /// <summary>
    /// Gives each point in turn the mean of every alternative, and their covariance matrix as a multiple of the prior's unit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Predict(JointPosterior posterior, PointBlock points, Span<double> means, Span<double> covariances)
    {
        // Few alternatives put several points in a tile, and many take several tiles for a point.
        int count = posterior.Prior.Own.Length, batch = Math.Max(1, Width / count), most = batch * count;
        int tiles = (most + Width - 1) / Width, length = posterior.TileLength;
        using var scratch = new Scratch((most * points.Dimension) + (tiles * length) + (Width * Width));
        Span<double> solved = scratch.Span[..(tiles * length)], square = scratch.Span.Slice(solved.Length, Width * Width);
        Span<double> coordinates = scratch.Span[(solved.Length + square.Length)..];
        Span<int> alternatives = stackalloc int[most];
        for (int first = 0; first < points.Count; first += batch)
        {
            SiteBlock sites = Cross(points.Slice(first, Math.Min(batch, points.Count - first)), count, coordinates, alternatives);
            for (int t = 0; t < tiles; t++)
            {
                posterior.Solve(Part(sites, t), solved[(t * length)..]);
                posterior.Means(Part(sites, t), solved[(t * length)..], means[((first * count) + (t * Width))..]);
                for (int u = 0; u <= t; u++)
                {
                    posterior.Relate(Part(sites, t), solved[(t * length)..], Part(sites, u), solved[(u * length)..], square);
                    Keep(square, t * Width, u * Width, sites.Count, count, covariances[(first * count * count)..]);
                }
            }
        }
    }

    private static SiteBlock Part(SiteBlock sites, int tile) =>
        sites.Slice(tile * Width, Math.Min(Width, sites.Count - (tile * Width)));

    /// <summary>Every alternative at every point, point by point.</summary>
    private static SiteBlock Cross(PointBlock points, int count, Span<double> coordinates, Span<int> alternatives)
    {
        int total = points.Count * count;
        for (int i = 0; i < total; i++)
        {
            alternatives[i] = i % count;
            for (int j = 0; j < points.Dimension; j++)
            {
                coordinates[(j * total) + i] = points[i / count, j];
            }
        }

        return new SiteBlock(new PointBlock(coordinates, total, points.Dimension, total), alternatives);
    }

    /// <summary>Copies out the entries on or below the diagonal that relate two sites of one point, and mirrors them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Keep(ReadOnlySpan<double> square, int top, int left, int sites, int count, Span<double> covariances)
    {
        for (int row = top; row < Math.Min(top + Width, sites); row++)
        {
            int start = row - (row % count);
            for (int column = Math.Max(left, start); column <= Math.Min(row, left + Width - 1); column++)
            {
                covariances[(row * count) + column - start] = covariances[(column * count) + row - start] =
                    square[((row - top) * Width) + column - left];
            }
        }
    }
}
