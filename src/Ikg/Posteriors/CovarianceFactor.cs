using System.Runtime.CompilerServices;
using Ikg.Formulas;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>Factors the covariance K + Σ of some readings, a tile at a time, so that the matrix itself is never stored.</summary>
internal static class CovarianceFactor
{
    private const int Width = Tile.Width;

    /// <summary>A noise variance, with a floor that keeps the covariance positive definite when results are exact.</summary>
    public static double Floored(double noise, double prior) =>
        Math.Max(noise, Math.Max(CholeskyFactor.PivotFloor * prior, 1e-100));

    /// <summary>Most of a tile's work needs only the tiles before its group, so a group's tiles do that side by side.</summary>
    public static void Factorise(PriorCovariance prior, SiteList inputs, Readings readings, CholeskyFactor factor, int threads)
    {
        int count = inputs.Count, group = Workers.Worthwhile(threads, (double)count * count / 8);
        factor.Reserve(count + (count / 4));
        int[] blockOf = [.. readings.Blocks.SelectMany((block, b) => Enumerable.Repeat(b, block.Size))];
        double[][] tiles = [.. Enumerable.Range(0, group).Select(_ => ThreadArrays<double>.Rent((count + Width + 1) * Width))];
        int[] starts = [.. tiles.Select(AlignedBuffer.FirstAligned)];
        Span<double> TileOf(int t) => tiles[t].AsSpan(starts[t]);
        for (int done = 0; done < count; done += group * Width)
        {
            int size = Math.Min(group, (count - done + Width - 1) / Width);
            Workers.For(
                size, group, (_, t) => Prepare(prior, inputs.Block, readings, blockOf, done + (t * Width), factor, TileOf(t)));
            for (int t = 0; t < size; t++)
            {
                if (!factor.TryAppend(TileOf(t), Math.Min(Width, count - factor.Count), out int failed, solved: done))
                {
                    throw prior.Form.NotPositiveDefinite(readings.Sites.Block.Slice(failed, 1));
                }
            }
        }

        Array.ForEach(tiles, ThreadArrays<double>.Return);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Prepare(
        PriorCovariance prior, SiteBlock inputs, Readings readings, int[] blockOf, int first, CholeskyFactor factor,
        Span<double> tile)
    {
        int end = Math.Min(first + Width, inputs.Count);
        tile[..(end - first < Width ? (first + Width) * Width : 0)].Clear();
        prior.Evaluate(inputs.Slice(0, end), inputs.Slice(first, end - first), tile, Width);
        for (int column = first; column < end; column++)
        {
            ErrorBlock block = readings.Blocks[blockOf[column]];
            for (int row = block.First; row < Math.Min(block.First + block.Size, end); row++)
            {
                ref double entry = ref tile[(row * Width) + column - first];
                double noise = block[row, column] / prior.Unit;
                entry += row == column ? Floored(noise, entry) : noise;
            }
        }

        factor.SolveLower(tile, 0);
    }
}
