using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;
using Ikg.Tuning;

namespace Ikg.Posteriors;

/// <summary>
/// The sparse posterior. Many readings are replaced by a few with correlated errors, which say the same of the inducing sites'
/// means: the values L B⁻¹ b, with the covariance L B⁻¹ Lᵀ. Every solver then goes on as with any other readings. It is the
/// partially independent approximation of Quiñonero-Candela and Rasmussen (2005), in time linear in the readings.
/// </summary>
internal static class Sparse
{
    private const int Width = Tile.Width;

    /// <summary>
    /// Each block's readings or, if there are too many in all and it has far more than it needs, their summary.
    /// </summary>
    public static Readings[] IfMany(PriorCovariance prior, Readings[] blocks, int mostExact, int threads)
    {
        int most = Math.Clamp(
            2 * Heuristics.MostInducingSites / blocks.Length, Heuristics.FewestInducingSites, Heuristics.MostInducingSites);
        return blocks.Sum(block => block.Values.Length) <= mostExact
            ? blocks
            : [.. blocks.Select(block => block.Values.Length <= 1.5 * most ? block : Of(prior, block, most, threads))];
    }

    public static Readings Of(PriorCovariance prior, Readings all, int most, int threads)
    {
        Readings readings = all with { Sites = prior.InputsOf(all.Sites) };
        var inducing = new InducingSites(prior, readings, most);
        var sums = new SummarySums(prior, inducing, threads);
        sums.Add(readings);
        CholeskyFactor precision = sums.Factorise();
        precision.SolveLower(sums.Pull);

        // With B = C Cᵀ and M = C⁻¹ Lᵀ, the values are Mᵀ C⁻¹ b, and their covariance Mᵀ M.
        int count = inducing.Sites.Count;
        double[][] tiles = [.. Enumerable.Range(0, SummarySums.Tiles(count)).Select(_ => new double[inducing.TileLength])];
        double[] values = new double[count], covariance = new double[count * count];
        prior.Means(inducing.Sites.Block, values);
        int CountOf(int tile) => Math.Min(Width, count - (tile * Width));
        Workers.For(tiles.Length, threads, (_, t) =>
        {
            inducing.Solve(inducing.Sites.Block.Slice(t * Width, CountOf(t)), tiles[t]);
            precision.SolveLower(tiles[t], 0);
        });
        Workers.For(tiles.Length, threads, (_, t) =>
        {
            double[] moved = new double[Width], square = new double[Width * Width];
            Dense.AddWeightedRows(tiles[t], sums.Pull.AsSpan(0, count), moved);
            for (int u = 0; u <= t; u++)
            {
                Array.Clear(square);
                Tile.SubtractProduct(tiles[t], tiles[u], square);
                for (int entry = 0; entry < CountOf(t) * Width; entry++)
                {
                    (int row, int column) = ((t * Width) + (entry / Width), (u * Width) + (entry % Width));
                    if (column <= row)
                    {
                        covariance[(row * count) + column] = covariance[(column * count) + row] = -prior.Unit * square[entry];
                    }
                }
            }

            for (int c = 0; c < CountOf(t); c++)
            {
                values[(t * Width) + c] += Math.Sqrt(prior.Unit) * moved[c];
            }
        });
        var sites = new SiteList(prior.Form.Dimension);
        inducing.Rows.ForEach(row => sites.Add(all.Sites.Block.Slice(row, 1)));
        return new Readings(sites, values, [new ErrorBlock(0, count, covariance)]) { IsSummary = true };
    }
}
