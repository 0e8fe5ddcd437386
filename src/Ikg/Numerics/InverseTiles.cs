using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Ikg.Numerics;

/// <summary>Parts of A⁻¹, a tile at a time, so that no n × n inverse is stored.</summary>
internal static class InverseTiles
{
    private const int Width = Tile.Width;

    /// <summary>
    /// Fills the rows from <paramref name="first"/> on with the columns from there of W = ½ (A⁻¹ − α αᵀ / scale). A normal
    /// density's derivative in anything that A depends on is Σ W ∘ ∂A. Rows below the diagonal block are doubled, since
    /// they also stand for their mirror images.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillSlopes(CholeskyFactor factor, ReadOnlySpan<double> weights, double scale, int first, Span<double> tile)
    {
        int count = SolveIdentity(factor, first, tile);
        Span<double> columnWeights = stackalloc double[Width];
        factor.SolveUpper(tile, first);
        TensorPrimitives.Divide(weights.Slice(first, count), scale, columnWeights);
        for (int i = first; i < factor.Count; i++)
        {
            Tile.Substitute(weights[i..], 0, columnWeights, i < first + count ? 0.5 : 1, tile[(i * Width)..]);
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
