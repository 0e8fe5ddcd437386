using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// The posterior of some alternatives that are independent of all others. With K the prior covariance of their readings y and Σ
/// that of the errors, it keeps the factor L of A = K + Σ, and α = A⁻¹ (y − m). Then μ = m + k α, and kⁿ = k − k A⁻¹ k.
/// Covariances are multiples of the prior's unit. Queries may run on many threads at once, and do not allocate.
/// </summary>
internal sealed class PosteriorBlock(int dimension, int[] alternatives)
{
    private const int Width = Tile.Width;

    private readonly AlignedBuffer _whitened = new(), _weights = new(), _work = new();
    private readonly OwnRows[] _own = [.. alternatives.Select(a => new OwnRows(dimension, a))];

    public int[] Alternatives => alternatives;

    public PriorCovariance Prior { get; private set; } = null!;

    /// <summary>What it was last built from, without what has been added since.</summary>
    public Readings Readings { get; private set; } = null!;

    /// <summary>The readings' sites, as the kernel sees them.</summary>
    public SiteList Inputs { get; } = new(dimension);

    public CholeskyFactor Factor { get; } = new();

    public int Count => Inputs.Count;

    /// <summary>Changes whenever the posterior does.</summary>
    public int Version { get; private set; }

    /// <summary>z = L⁻¹ (y − m) / √unit.</summary>
    public ReadOnlySpan<double> Whitened => _whitened.Span[..Count];

    /// <summary>α = L⁻ᵀ z.</summary>
    public ReadOnlySpan<double> Weights => _weights.Span[..Count];

    /// <summary>Each alternative's share of the readings and weights.</summary>
    public OwnRows[] Own => _own;

    /// <summary>The doubles in a tile for <see cref="Solve"/>.</summary>
    public int TileLength => Factor.PaddedCount * Width;

    /// <summary>Starts again from <paramref name="prior"/>, in O(n³).</summary>
    public void Condition(PriorCovariance prior, Readings readings, int threads = 1)
    {
        (Prior, Readings) = (prior, readings);
        Keep(0);
        Append(readings.Sites.Block);
        CovarianceFactor.Factorise(prior, Inputs, readings, Factor, threads);
        Span<double> whitened = _whitened.Take(Factor.PaddedCount);
        prior.Means(Inputs.Block, whitened);
        for (int i = 0; i < Count; i++)
        {
            whitened[i] = (readings.Values[i] - whitened[i]) / Math.Sqrt(prior.Unit);
        }

        Factor.SolveLower(whitened);
        Reweigh();
    }

    /// <summary>Conditions on one more reading, in O(n²). One with no value yet shrinks variances and keeps means.</summary>
    /// <param name="site">Its one site.</param>
    /// <param name="value">Its value.</param>
    /// <param name="variance">Its error's variance, in the readings' units.</param>
    /// <param name="shared">Its error's covariance with those of earlier rows, in the same.</param>
    /// <returns>L's new row, valid until the next change.</returns>
    public ReadOnlySpan<double> Add(
        SiteBlock site, double? value, double variance, IEnumerable<(int Row, double Covariance)> shared)
    {
        int n = Count;
        Append(site);
        Span<double> row = _work.Take(n + 1);
        Prior.Evaluate(Inputs.Block.Slice(n, 1), Inputs.Block, row, n + 1);
        foreach ((int earlier, double covariance) in shared)
        {
            row[earlier] += covariance / Prior.Unit;
        }

        if (!Factor.TryAppend(row, row[n] + CovarianceFactor.Floored(variance / Prior.Unit, row[n]), out double pivot))
        {
            throw Prior.Form.NotPositiveDefinite(site);
        }

        double mean = 0;
        Prior.Means(site, new Span<double>(ref mean));
        row[n] = Math.Sqrt(pivot);
        double residual = (((value - mean) / Math.Sqrt(Prior.Unit)) - Dense.Dot(_whitened.Span[..n], row)) ?? 0;
        _whitened.Take(n + 1)[n] = residual / row[n];
        Reweigh();
        return row;
    }

    /// <summary>Forgets the readings from <paramref name="count"/> on.</summary>
    public void Truncate(int count)
    {
        if (count < Count)
        {
            Keep(count);
            Reweigh();
        }
    }

    /// <summary>μ and kⁿ at one input.</summary>
    public (double Mean, double Variance) Predict(SiteBlock input)
    {
        using var scratch = new Scratch(Factor.PaddedCount);
        double mean = 0, variance = 0;
        Prior.Means(input, new Span<double>(ref mean));
        Prior.Evaluate(input, input, new Span<double>(ref variance), 1);
        Prior.Evaluate(input, Inputs.Block, scratch.Span, Count);
        Factor.SolveLower(scratch.Span);
        return (mean + (Math.Sqrt(Prior.Unit) * Dense.Dot(Whitened, scratch.Span)), variance
            - Dense.Dot(scratch.Span, scratch.Span));
    }

    /// <summary>Fills a tile with L⁻¹ k(readings, columns), for up to a tile's width of inputs.</summary>
    public void Solve(SiteBlock columns, Span<double> tile)
    {
        tile[..(columns.Count < Width ? TileLength : 0)].Clear();
        Prior.Evaluate(Inputs.Block, columns, tile, Width);
        Factor.SolveLower(tile, 0);
    }

    /// <summary>Adds μ − m to a tile's width of means, given the solved tile.</summary>
    public void AddShifts(ReadOnlySpan<double> tile, Span<double> means)
    {
        Span<double> shifts = stackalloc double[Width];
        Dense.AddWeightedRows(tile, Whitened, shifts);
        Dense.Combine(shifts, Math.Sqrt(Prior.Unit), means, 1);
    }

    /// <summary>Fills in μ at some inputs, in the row of <paramref name="means"/> for each of its alternatives.</summary>
    public void Means(PointBlock inputs, Span<double> means)
    {
        int count = inputs.Count, all = Prior.Own.Length;
        using var scratch = new Scratch(2 * count);
        Span<double> sums = scratch.Span[..count], amplitudes = scratch.Span[count..];
        foreach (OwnRows rows in _own)
        {
            Span<double> row = means.Slice(rows.Alternative * count, count);
            rows.Sum(Prior.Form.Kernel, Prior.Own[rows.Alternative].Kernel, inputs, row);
            TensorPrimitives.Multiply(row, Prior.Own[rows.Alternative].Variance / Prior.Unit, row);
        }

        // A shared process is summed once over each alternative's rows, and then mixed into every mean.
        foreach (SharedProcess process in Prior.Processes)
        {
            foreach (OwnRows rows in _own)
            {
                rows.Sum(Prior.Form.Kernel, process.Kernel, inputs, sums);
                foreach (int a in alternatives)
                {
                    Span<double> row = means.Slice(a * count, count);
                    TensorPrimitives.MultiplyAdd(sums, process.Between[(rows.Alternative * all) + a], row, row);
                }
            }
        }

        Prior.Amplitudes(inputs, amplitudes);
        foreach (int a in alternatives)
        {
            double level = 0;
            foreach (OwnRows rows in Prior.IsIndependent ? [] : _own)
            {
                level += Prior.Levels[(a * all) + rows.Alternative] * rows.Total;
            }

            Span<double> row = means.Slice(a * count, count);
            Prior.Form.PriorMeans(Prior.Own[a], a, inputs, sums);
            TensorPrimitives.Add(sums, level, sums);
            TensorPrimitives.MultiplyAdd(row, amplitudes, sums, row);
        }
    }

    private void Append(SiteBlock sites)
    {
        using InputTransform.Transformed inputs = Prior.Inputs.Apply(sites.Points);
        Span<double> x = stackalloc double[dimension];
        for (int i = 0; i < sites.Count; i++)
        {
            inputs.Points.CopyPoint(i, x);
            _own[sites.Alternatives[i] - alternatives[0]].Add(Count + i, x);
        }

        Inputs.Add(sites.At(inputs.Points));
    }

    private void Keep(int count)
    {
        Inputs.Truncate(count);
        Factor.Truncate(count);
        Array.ForEach(_own, rows => rows.Truncate(count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reweigh()
    {
        Span<double> weights = _weights.Take(Factor.PaddedCount);
        Whitened.CopyTo(weights);
        Factor.SolveUpper(weights);
        foreach (OwnRows rows in _own)
        {
            rows.Weigh(weights, Prior);
        }

        Version++;
    }
}
