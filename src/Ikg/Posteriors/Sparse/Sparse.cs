using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// The sparse posterior. Many readings are replaced by a few with correlated errors, which say the same of the inducing sites'
/// means: the values L B⁻¹ b, with the covariance L B⁻¹ Lᵀ. Every solver then goes on as with any other readings. It is the
/// partially independent approximation of Quiñonero-Candela and Rasmussen (2005), in time linear in the readings.
/// </summary>
internal static class Sparse
{
    /// <summary>No posterior is exact beyond this many pooled results in all, unless each alternative has few.</summary>
    public const int MostExact = 5_000;

    private const int Width = Tile.Width, JointSites = 1_536, SeparateSites = 3_072, FewestEach = 160, MostEach = 1_024;

    /// <summary>
    /// The joint model's readings, or their summary if they are many. One that misses nothing serves from half as many.
    /// </summary>
    public static Readings IfMany(JointCovariance prior, Readings readings, int threads)
    {
        InducingSites? inducing = readings.Values.Length > MostExact / 2 ? new(prior, readings, JointSites) : null;
        return inducing is null || (readings.Values.Length <= MostExact && inducing.Sites.Count == JointSites)
            ? readings
            : Of(prior, readings, inducing, threads);
    }

    /// <summary>The same for each independent alternative.</summary>
    public static PooledResults[] IfMany(Hyperparameters[] parameters, PooledResults[] results, int threads)
    {
        int most = Math.Clamp(SeparateSites / results.Length, FewestEach, MostEach);
        return results.Sum(pool => pool.Rows.Count) <= MostExact ? results :
            [.. results.Select((pool, a) => pool.Rows.Count <= 2 * most ? pool : Of(parameters, a, pool, most, threads))];
    }

    public static Readings Of(JointCovariance prior, Readings readings, InducingSites inducing, int threads)
    {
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
        return new Readings(inducing.Sites, values, [new ErrorBlock(0, count, covariance)]) { IsSummary = true };
    }

    public static PooledResults Of(Hyperparameters[] parameters, int alternative, PooledResults results, int most, int threads)
    {
        ModelForm form = parameters[alternative].Form;
        var sites = new SiteList(form.Dimension);
        sites.Add(new SiteBlock(results.Locations.Block, [.. results.Rows.Select(_ => alternative)]));
        double[] noise = new double[sites.Count];
        form.Noise.At(parameters[alternative], alternative, results.Locations.Block, noise);
        var readings = new Readings(
            sites,
            [.. results.Rows.Select(row => row.Mean)],
            [.. results.Rows.Select((row, i) => new ErrorBlock(i, 1, [row.VarianceOfMean ?? (noise[i] / row.Count)]))]);
        double[] noLevels = new double[parameters.Length * parameters.Length];
        var alone = new JointCovariance(form, parameters, parameters[alternative].Variance, noLevels, [], []);
        return PooledResults.Of(form, Of(alone, readings, new InducingSites(alone, readings, most), threads));
    }
}
