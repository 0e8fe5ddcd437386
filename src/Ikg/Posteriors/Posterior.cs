using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// The Gaussian-process belief about one alternative's mean. It factors A = k(V, V) + diag(λ) / τ², which is free of the
/// results' units. Queries may run on many threads at once, and do not allocate.
/// </summary>
internal sealed partial class Posterior(ModelForm form, int alternative)
{
    private readonly AlignedBuffer _weights = new(), _residuals = new(), _nuggets = new(), _work = new();

    public ModelForm Form => form;

    public int Alternative => alternative;

    public Hyperparameters Parameters { get; private set; } = new(form);

    /// <summary>The points V that it is conditioned on.</summary>
    public PointList Locations { get; } = new(form.Dimension);

    public CholeskyFactor Factor { get; } = new();

    public int Count => Locations.Count;

    /// <summary>Changes whenever the belief does.</summary>
    public int Version { get; private set; }

    /// <summary>α = A⁻¹ (y − m(V)), so that μ(x) = m(x) + k(x, V) α.</summary>
    public ReadOnlySpan<double> Weights => _weights.Span[..Count];

    /// <summary>y − m(V) for the results given to <see cref="Condition"/>.</summary>
    public ReadOnlySpan<double> Residuals => _residuals.Span;

    /// <summary>What was added to A's diagonal for the results given to <see cref="Condition"/>.</summary>
    public ReadOnlySpan<double> Nuggets => _nuggets.Span;

    /// <summary>Noise as a share of τ², with a floor that keeps A positive definite when results are exact.</summary>
    public double Nugget(double noiseVariance, double kernelDiagonal) =>
        Math.Max(noiseVariance / Parameters.Variance, Math.Max(CholeskyFactor.PivotFloor * kernelDiagonal, 1e-100));

    /// <summary>Starts again from the prior and conditions on <paramref name="results"/>, in O(n³).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Condition(Hyperparameters parameters, PooledResults results)
    {
        (Parameters, Version) = (parameters, Version + 1);
        int n = results.Rows.Count;
        Locations.Resize(n);
        for (int j = 0; j < form.Dimension; j++)
        {
            results.Locations.Column(j).CopyTo(Locations.Column(j));
        }

        Span<double> residuals = _residuals.Take(n), nuggets = _nuggets.Take(n), weights = _weights.Take(AlignedBuffer.Pad(n));
        PriorMeans(Locations.Block, residuals);
        form.Noise.At(parameters, alternative, Locations.Block, nuggets);
        form.Kernel.EvaluateDiagonal(parameters.Kernel, Locations.Block, weights);
        for (int i = 0; i < n; i++)
        {
            Replicates row = results.Rows[i];
            nuggets[i] = Nugget(row.VarianceOfMean ?? (nuggets[i] / row.Count), weights[i]);
            weights[i] = residuals[i] = row.Mean - residuals[i];
        }

        Factorise(nuggets, results.Summary?.Blocks[0]);
        Factor.SolveLower(weights);
        Factor.SolveUpper(weights);
    }

    /// <summary>
    /// Conditions on one more sample, in O(n²). A sample with no value yet shrinks the variance and keeps the mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PosteriorUpdate Add(ReadOnlySpan<double> x, double? value, double noiseVariance)
    {
        int n = Count;
        Span<double> direction = _work.Take(AlignedBuffer.Pad(n + 1));
        double diagonal = Covariances(x, direction), priorMean = 0;
        PriorMeans(new PointBlock(x), new Span<double>(ref priorMean));
        double surprise = (value - priorMean - Dense.Dot(Weights, direction)) ?? 0;
        if (!Factor.TryAppend(direction, diagonal + Nugget(noiseVariance, diagonal), out double pivot))
        {
            throw NotPositiveDefinite(x);
        }

        // With the new row in place, L⁻ᵀ (0, …, 0, √pivot) is (−A⁻¹ k(V, x), 1).
        direction.Clear();
        direction[n] = Math.Sqrt(pivot);
        Factor.SolveUpper(direction);
        Locations.Add(x);
        Version++;
        Span<double> weights = _weights.Take(n + 1);
        weights[n] = 0;
        TensorPrimitives.MultiplyAdd(direction[..(n + 1)], surprise / pivot, weights, weights);
        return new PosteriorUpdate(_work, surprise / pivot, Parameters.Variance / pivot);
    }

    /// <summary>Forgets the samples from <paramref name="count"/> on, none of which may have had a value.</summary>
    public void ForgetPending(int count)
    {
        Locations.Resize(count);
        Factor.Truncate(count);
        Version++;
    }

    /// <summary>Fills in k(V, x) and returns k(x, x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Covariances(ReadOnlySpan<double> x, Span<double> result)
    {
        var point = new PointBlock(x);
        double diagonal = 0;
        form.Kernel.Evaluate(Parameters.Kernel, point, Locations.Block, result, Count);
        form.Kernel.EvaluateDiagonal(Parameters.Kernel, point, new Span<double>(ref diagonal));
        return diagonal;
    }

    public void PriorMeans(PointBlock points, Span<double> result) => form.PriorMeans(Parameters, alternative, points, result);

    public IkgInputException NotPositiveDefinite(ReadOnlySpan<double> x) => form.NotPositiveDefinite(alternative, x);

    private void Factorise(ReadOnlySpan<double> nuggets, ErrorBlock? errors)
    {
        const int Width = Tile.Width;
        Factor.Truncate(0);
        Factor.Reserve(Count + (Count / 4));
        _work.Take((Count + Width) * Width);
        for (int first = 0; first < Count; first += Width)
        {
            int count = Math.Min(Width, Count - first);
            Span<double> tile = _work.Take((first + Width) * Width);
            if (count < Width)
            {
                tile.Clear();
            }

            PointBlock points = Locations.Block;
            form.Kernel.Evaluate(Parameters.Kernel, points.Slice(0, first + count), points.Slice(first, count), tile, Width);
            for (int c = 0; c < count; c++)
            {
                tile[((first + c) * Width) + c] += nuggets[first + c];
                for (int row = 0; errors is { } block && row < first + count; row++)
                {
                    tile[(row * Width) + c] += row == first + c ? 0 : block[row, first + c] / Parameters.Variance;
                }
            }

            if (!Factor.TryAppend(tile, count, out int failed))
            {
                points.CopyPoint(failed, tile);
                throw NotPositiveDefinite(tile[..form.Dimension]);
            }
        }
    }
}
