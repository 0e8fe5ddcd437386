using System.Runtime.CompilerServices;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// The belief about all the alternatives at once, from one exact factor L of the readings' covariance. Covariances are
/// multiples of the prior's unit. Queries may run on many threads at once, and do not allocate.
/// </summary>
internal sealed class JointPosterior(ModelForm form)
{
    private const int Width = Tile.Width;
    private readonly AlignedBuffer _residuals = new(), _whitened = new(), _work = new();

    public JointCovariance Prior { get; private set; } = null!;

    public SiteList Sites { get; } = new(form.Dimension);

    public CholeskyFactor Factor { get; } = new();

    public int Count => Sites.Count;

    /// <summary>(y − m) / √unit for the readings given to <see cref="Condition"/>.</summary>
    public ReadOnlySpan<double> Residuals => _residuals.Span;

    /// <summary>z = L⁻¹ (y − m) / √unit.</summary>
    public ReadOnlySpan<double> Whitened => _whitened.Span[..Count];

    /// <summary>The doubles in a tile for <see cref="Solve"/>.</summary>
    public int TileLength => Factor.PaddedCount * Width;

    /// <summary>Starts again from <paramref name="prior"/>, in O(n³).</summary>
    public void Condition(JointCovariance prior, Readings readings)
    {
        Prior = prior;
        Sites.Truncate(0);
        Sites.Add(readings.Sites.Block);
        Factorise(readings.Blocks);
        Span<double> whitened = _whitened.Take(Factor.PaddedCount);
        prior.Means(Sites.Block, whitened);
        for (int i = 0; i < Count; i++)
        {
            whitened[i] = (readings.Values[i] - whitened[i]) / Math.Sqrt(prior.Unit);
        }

        whitened.CopyTo(_residuals.Take(whitened.Length));
        Factor.SolveLower(whitened);
    }

    /// <summary>α = L⁻ᵀ z, padded, so that μ = m + √unit × k α.</summary>
    public double[] Weights()
    {
        double[] weights = new double[Factor.PaddedCount];
        Whitened.CopyTo(weights);
        Factor.SolveUpper(weights);
        return weights;
    }

    /// <summary>Conditions on one more reading, in O(n²). One with no value yet shrinks variances and keeps means.</summary>
    /// <param name="site">Its one site.</param>
    /// <param name="value">Its value.</param>
    /// <param name="variance">Its error's variance, in the results' units.</param>
    /// <param name="ties">Its error's covariance with those of earlier rows, in the same.</param>
    /// <returns>L's new row, valid until the next change.</returns>
    public ReadOnlySpan<double> Add(
        SiteBlock site, double? value, double variance, IEnumerable<(int Row, double Covariance)> ties)
    {
        int n = Count;
        Span<double> row = _work.Take(n + 1);
        Prior.Evaluate(site, Sites.Block, row, n);
        Prior.Evaluate(site, site, row[n..], 1);
        foreach ((int earlier, double covariance) in ties)
        {
            row[earlier] += covariance / Prior.Unit;
        }

        double mean = 0;
        Prior.Means(site, new Span<double>(ref mean));
        if (!Factor.TryAppend(row, WithNoise(row[n], variance), out double pivot))
        {
            throw NotPositiveDefinite(site);
        }

        row[n] = Math.Sqrt(pivot);
        double surprise = (((value - mean) / Math.Sqrt(Prior.Unit)) - Dense.Dot(Whitened, row)) ?? 0;
        _whitened.Take(n + 1)[n] = surprise / row[n];
        Sites.Add(site);
        return row;
    }

    /// <summary>Forgets the readings from <paramref name="count"/> on.</summary>
    public void Truncate(int count)
    {
        Sites.Truncate(count);
        Factor.Truncate(count);
    }

    /// <summary>Fills a tile with L⁻¹ k(readings, columns), for up to a tile's width of columns.</summary>
    public void Solve(SiteBlock columns, Span<double> tile)
    {
        tile[..(columns.Count < Width ? TileLength : 0)].Clear();
        Prior.Evaluate(Sites.Block, columns, tile, Width);
        Factor.SolveLower(tile, 0);
    }

    /// <summary>The posterior means at some sites, given their solved tile.</summary>
    public void Means(SiteBlock columns, ReadOnlySpan<double> tile, Span<double> means)
    {
        Span<double> moved = stackalloc double[Width];
        Dense.AddWeightedRows(tile, Whitened, moved);
        Prior.Means(columns, means);
        for (int c = 0; c < columns.Count; c++)
        {
            means[c] += Math.Sqrt(Prior.Unit) * moved[c];
        }
    }

    /// <summary>Fills a square tile with the posterior covariance of two blocks of sites, given their solved tiles.</summary>
    public void Relate(
        SiteBlock rows, ReadOnlySpan<double> left, SiteBlock columns, ReadOnlySpan<double> right, Span<double> square)
    {
        square[..(Width * Width)].Clear();
        Prior.Evaluate(rows, columns, square, Width);
        Tile.SubtractProduct(left, right[..(Count * Width)], square);
    }

    public IkgInputException NotPositiveDefinite(SiteBlock site)
    {
        double[] x = new double[form.Dimension];
        site.Points.CopyPoint(0, x);
        return form.NotPositiveDefinite(site.Alternatives[0], x);
    }

    /// <summary>The floor keeps the covariance positive definite when results are exact.</summary>
    private double WithNoise(double diagonal, double variance) =>
        (diagonal * (1 + CholeskyFactor.PivotFloor)) + (variance / Prior.Unit);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorise(IReadOnlyList<ErrorBlock> blocks)
    {
        SiteBlock sites = Sites.Block;
        Factor.Truncate(0);
        Factor.Reserve(Count + (Count / 4));
        _work.Take((Count + Width) * Width);
        for (int first = 0, b = 0; first < Count; first += Width)
        {
            int count = Math.Min(Width, Count - first);
            Span<double> tile = _work.Take((first + Width) * Width);
            if (count < Width)
            {
                tile.Clear();
            }

            Prior.Evaluate(sites.Slice(0, first + count), sites.Slice(first, count), tile, Width);
            for (int column = first; column < first + count; column++)
            {
                b += column == blocks[b].First + blocks[b].Size ? 1 : 0;
                ErrorBlock block = blocks[b];
                for (int row = block.First; row < Math.Min(block.First + block.Size, first + count); row++)
                {
                    ref double entry = ref tile[(row * Width) + column - first];
                    entry = row == column ? WithNoise(entry, block[row, column]) : entry + (block[row, column] / Prior.Unit);
                }
            }

            if (!Factor.TryAppend(tile, count, out int failed))
            {
                throw NotPositiveDefinite(sites.Slice(failed, 1));
            }
        }
    }
}
