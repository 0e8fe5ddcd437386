using System.Runtime.CompilerServices;

namespace Ikg.Numerics;

/// <summary>A⁻¹ from its factor, a tile at a time.</summary>
internal static class InverseTiles
{
    private const int Width = Tile.Width;

    /// <summary>Fills a square matrix with A⁻¹, by rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(CholeskyFactor factor, Span<double> inverse)
    {
        using var scratch = new Scratch(factor.PaddedCount * Width);
        for (int first = 0, n = factor.Count; first < n; first += Width)
        {
            int count = SolveIdentity(factor, first, scratch.Span);
            factor.SolveUpper(scratch.Span, first);
            for (int i = first; i < n; i++)
            {
                ReadOnlySpan<double> row = scratch.Span.Slice(i * Width, count);
                row.CopyTo(inverse[((i * n) + first)..]);
                for (int c = 0; c < row.Length; c++)
                {
                    inverse[((first + c) * n) + i] = row[c];
                }
            }
        }
    }

    /// <summary>The diagonal of A⁻¹, which holds the squared lengths of L⁻¹'s columns.</summary>
    public static double[] Diagonal(CholeskyFactor factor)
    {
        double[] tile = new double[factor.PaddedCount * Width], diagonal = new double[factor.Count + Width];
        for (int first = 0; first < factor.Count; first += Width)
        {
            SolveIdentity(factor, first, tile);
            Tile.SumSquares(tile.AsSpan(first * Width), diagonal.AsSpan(first));
        }

        return diagonal[..factor.Count];
    }

    private static int SolveIdentity(CholeskyFactor factor, int first, Span<double> tile)
    {
        int count = Math.Min(Width, factor.Count - first);
        tile[(first * Width)..].Clear();
        for (int c = 0; c < count; c++)
        {
            tile[((first + c) * Width) + c] = 1;
        }

        factor.SolveLower(tile, first);
        return count;
    }
}
