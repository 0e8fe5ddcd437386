using System.Runtime.CompilerServices;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>−log p(results | parameters) for one alternative, up to a constant, with its gradient.</summary>
internal sealed class MarginalLikelihood(ModelForm form, int alternative)
{
    private readonly Posterior _posterior = new(form, alternative);
    private readonly AlignedBuffer _tile = new(), _diagonal = new(), _noise = new();

    private double Misfit => Dense.Dot(_posterior.Weights, _posterior.Residuals) / _posterior.Parameters.Variance;

    /// <summary>The value alone; ∞ if a plugin is invalid there.</summary>
    public double ValueAt(Hyperparameters parameters, PooledResults results)
    {
        try
        {
            _posterior.Condition(parameters, results);
            return Value(Misfit);
        }
        catch (IkgInputException)
        {
            return double.PositiveInfinity;
        }
    }

    /// <summary>Returns the value, and adds the gradient in <see cref="Hyperparameters.Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(Hyperparameters parameters, PooledResults results, Span<double> gradient)
    {
        _posterior.Condition(parameters, results);
        int n = _posterior.Count;
        double variance = parameters.Variance;
        ReadOnlySpan<double> weights = _posterior.Weights;
        double misfit = Misfit;

        // With W = ½ (A⁻¹ − α αᵀ / τ²), the derivative in anything that A depends on is Σ W ∘ ∂A.
        Span<double> diagonal = _diagonal.Take(n), pulls = _noise.Take(n);
        AddKernelGradient(parameters, diagonal, gradient[form.KernelRange]);
        form.Noise.At(parameters, alternative, _posterior.Locations.Block, pulls);
        double varianceSlope = 0.5 * (n - misfit);
        for (int i = 0; i < n; i++)
        {
            Replicates row = results.Rows[i];
            double nugget = (row.VarianceOfMean ?? (pulls[i] / row.Count)) / variance;
            bool aboveFloor = nugget >= _posterior.Nuggets[i];
            varianceSlope -= aboveFloor ? diagonal[i] * nugget : 0;
            pulls[i] = aboveFloor && row.VarianceOfMean is null ? diagonal[i] / (variance * row.Count) : 0;
        }

        gradient[Hyperparameters.VarianceIndex] += varianceSlope / variance;
        form.Noise.AddParameterGradient(parameters, alternative, _posterior.Locations.Block, pulls, gradient);
        for (int i = 0; i < n; i++)
        {
            gradient[Hyperparameters.OffsetIndex] += pulls[i] = -weights[i] / variance;
        }

        form.Mean.AddParameterGradient(parameters, alternative, _posterior.Locations.Block, pulls, gradient);
        return Value(misfit);
    }

    private double Value(double misfit) =>
        0.5 * (misfit + (_posterior.Count * Math.Log(_posterior.Parameters.Variance)) + _posterior.Factor.LogDeterminant());

    /// <summary>Also gives W's diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddKernelGradient(Hyperparameters parameters, Span<double> diagonal, Span<double> gradient)
    {
        const int Width = Tile.Width;
        int n = _posterior.Count;
        PointBlock points = _posterior.Locations.Block;
        Span<double> tile = _tile.Take(_posterior.Factor.PaddedCount * Width);
        for (int first = 0; first < n; first += Width)
        {
            int count = Math.Min(Width, n - first);
            InverseTiles.FillSlopes(_posterior.Factor, _posterior.Weights, parameters.Variance, first, tile);
            Span<double> lower = tile[(first * Width)..];
            for (int c = 0; c < count; c++)
            {
                diagonal[first + c] = lower[(c * Width) + c];
            }

            form.Kernel.AddParameterGradient(
                parameters.Kernel, points.Slice(first, n - first), points.Slice(first, count), lower, Width, gradient);
        }
    }
}
