using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// All that readings say of the inducing sites: B = V Λ⁻¹ Vᵀ and b = V Λ⁻¹ r, with V = L⁻¹ k(sites, readings) and r the
/// residuals. Λ is the readings' noise plus, within each case, the prior covariance that the sites leave unexplained.
/// </summary>
internal sealed class SummarySums(PriorCovariance prior, InducingSites inducing, int threads)
{
    private const int Width = Tile.Width, ChunkRows = 256;

    /// <summary>The least noise, as a share of the prior's variance, which bounds B where results are exact.</summary>
    private const double LeastNoise = 1e-6;

    /// <summary>A trace of precision in every direction, which bounds B⁻¹ and shrinks the prior by a thousandth.</summary>
    private const double Ridge = 1e-3;

    private readonly int _tiles = Tiles(inducing.Sites.Count);
    private readonly AlignedBuffer _rows = new(), _panels = new();
    private readonly CholeskyFactor _errors = new();

    /// <summary>−B above its diagonal, a tile's width of columns each.</summary>
    private readonly AlignedBuffer[] _columns =
        [.. Enumerable.Range(0, Tiles(inducing.Sites.Count)).Select(_ => new AlignedBuffer())];

    /// <summary>b, padded.</summary>
    public double[] Pull { get; } = new double[Tiles(inducing.Sites.Count) * Width];

    public static int Tiles(int count) => (count + Width - 1) / Width;

    public void Add(Readings readings)
    {
        for (int first = 0, end = 0; first < readings.Blocks.Count; first = end)
        {
            while (end < readings.Blocks.Count && readings.Blocks[end].First - readings.Blocks[first].First < ChunkRows)
            {
                end++;
            }

            AddChunk(readings, [.. Enumerable.Range(first, end - first).Select(b => readings.Blocks[b])]);
        }
    }

    /// <summary>The factor of B. It uses up the sums.</summary>
    public CholeskyFactor Factorise()
    {
        var factor = new CholeskyFactor();
        factor.Reserve(inducing.Sites.Count);
        for (int t = 0; t < _tiles; t++)
        {
            Span<double> tile = Column(t);
            Dense.Scale(tile, -1);
            int count = Math.Min(Width, inducing.Sites.Count - (t * Width));
            for (int c = 0; c < count; c++)
            {
                tile[(((t * Width) + c) * Width) + c] += Ridge;
            }

            if (!factor.TryAppend(tile, count, out int failed))
            {
                throw prior.Form.NotPositiveDefinite(inducing.Sites.Block.Alternatives[failed], inducing.Sites.PointAt(failed));
            }
        }

        return factor;
    }

    private Span<double> Column(int tile) => _columns[tile].Take((tile + 1) * Width * Width);

    private void AddChunk(Readings readings, ErrorBlock[] blocks)
    {
        (int top, int count, int length) = (blocks[0].First, blocks.Sum(block => block.Size), _tiles * Width);
        double[] residuals = new double[count];
        prior.Means(readings.Sites.Block.Slice(top, count), residuals);
        TensorPrimitives.Subtract(readings.Values.AsSpan(top, count), residuals, residuals);
        TensorPrimitives.Divide(residuals, Math.Sqrt(prior.Unit), residuals);
        _rows.Take(count * length);
        _panels.Take(count * length);
        int workers = Workers.Worthwhile(threads, (double)count * length * _tiles);
        Workers.For(Tiles(count), workers, (_, t) => Project(readings.Sites.Block.Slice(top, count), t * Width, length));
        Array.ForEach(blocks, block =>
            Whiten(readings.Sites.Block, block, residuals.AsSpan(block.First - top), block.First - top));
        Dense.AddWeightedRows(_rows.Span, residuals, Pull);
        for (int i = 0; i < count * _tiles; i++)
        {
            _rows.Span.Slice(i * Width, Width).CopyTo(_panels.Span[(((i % _tiles * count) + (i / _tiles)) * Width)..]);
        }

        Span<double> Panel(int tile) => _panels.Span.Slice(tile * count * Width, count * Width);
        Workers.For(_tiles, workers, (_, item) =>
        {
            for (int right = _tiles - 1 - item, left = 0; left <= right; left++)
            {
                Tile.SubtractProduct(Panel(left), Panel(right), Column(right)[(left * Width * Width)..]);
            }
        });
    }

    /// <summary>Writes a tile's width of V's columns as rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(SiteBlock sites, int first, int length)
    {
        int count = Math.Min(Width, sites.Count - first), solved = inducing.Sites.Count;
        using var scratch = new Scratch(inducing.TileLength);
        Span<double> tile = scratch.Span;
        inducing.Solve(sites.Slice(first, count), tile);
        for (int c = 0; c < count; c++)
        {
            Span<double> row = _rows.Span.Slice((first + c) * length, length);
            row[solved..].Clear();
            for (int k = 0; k < solved; k++)
            {
                row[k] = tile[(k * Width) + c];
            }
        }
    }

    /// <summary>Multiplies one case's rows and residuals by the inverse of its Λ's factor.</summary>
    private void Whiten(SiteBlock sites, ErrorBlock block, Span<double> residuals, int place)
    {
        (int size, int length) = (block.Size, _tiles * Width);
        Span<double> Row(int i) => _rows.Span.Slice((place + i) * length, length);
        using var scratch = new Scratch(size * size);
        Span<double> lambda = scratch.Span;
        prior.Evaluate(sites.Slice(block.First, size), sites.Slice(block.First, size), lambda, size);
        for (int i = 0; i < size; i++)
        {
            lambda[i * (size + 1)] *= 1 + LeastNoise;
            for (int k = 0; k <= i; k++)
            {
                lambda[(i * size) + k] += (block.Covariance[(i * size) + k] / prior.Unit) - Dense.Dot(Row(i), Row(k));
            }
        }

        _errors.Truncate(0);
        for (int i = 0; i < size; i++)
        {
            Span<double> factors = lambda.Slice(i * size, size);
            if (!_errors.TryAppend(factors, Math.Max(factors[i], 1e-100), out double pivot))
            {
                double[] x = new double[prior.Form.Dimension];
                sites.Points.CopyPoint(block.First + i, x);
                throw prior.Form.NotPositiveDefinite(sites.Alternatives[block.First + i], x);
            }

            for (int k = 0; k < i; k++)
            {
                Dense.Combine(Row(k), -factors[k], Row(i), 1);
            }

            Dense.Scale(Row(i), 1 / Math.Sqrt(pivot));
            residuals[i] = (residuals[i] - Dense.Dot(factors[..i], residuals)) / Math.Sqrt(pivot);
        }
    }
}
