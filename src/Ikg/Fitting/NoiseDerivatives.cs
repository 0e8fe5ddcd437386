using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// Derivatives of a cell's error covariance Σ, whose entries are dₘ dₖ Rₘₖ. With Jₘ the gradient of a row's log variance,
/// ∂Σₘₖ = ½ Σₘₖ (Jₘ + Jₖ) + dₘ dₖ ∂Rₘₖ.
/// </summary>
internal sealed class NoiseDerivatives : IDisposable
{
    private readonly ChainRule _chain;
    private readonly MatrixDerivatives _matrices;
    private readonly Score _score;
    private readonly ModelParameters _parameters;
    private readonly double _unit;
    private readonly double[] _deviations;
    private readonly Jacobian _logVariances;

    public NoiseDerivatives(Batch batch, ChainRule chain, MatrixDerivatives matrices, Score score)
    {
        (_chain, _matrices, _score) = (chain, matrices, score);
        (_parameters, _unit) = (batch.Noise.Parameters, batch.Block.Prior.Unit);
        _deviations = [.. batch.Sites.Select(site => Math.Sqrt(site.Variance / _unit))];
        SiteBlock sites = batch.Cases.Sites.Block;
        (_logVariances, LogNoise) = (new Jacobian(sites.Count, chain.Count), new Jacobian(sites.Count, chain.Count));
        ModelForm form = _parameters.Form;
        if (!_parameters.Likelihood.IsGaussian || form.Noise.Parameters.Count == 0)
        {
            return;
        }

        using InputTransform.Transformed inputs = batch.Noise.Inputs.Apply(sites.Points);
        double[] noise = batch.Noise.Variances(sites), gradient = new double[form.ParameterCount];
        foreach ((Cell cell, ErrorBlock errors) in batch.Cases.Cells.Zip(batch.Block.Readings.Blocks))
        {
            for (int m = 0, i = errors.First; m < cell.Size; m++, i++)
            {
                (int a, double variance) = (cell.Alternatives[m], batch.Noise.Moderate(cell.Reports[m], noise[i]));
                if (noise[i] > 0)
                {
                    // The gradient of a fitted surface's logarithm is its terms, which are the same throughout a cell.
                    if (m == 0 || form.Problem.Noise is not null)
                    {
                        gradient.AsSpan(form.Noise.Range).Clear();
                        form.Noise.AddParameterGradient(
                            _parameters.Own[a], a, inputs.Points.Slice(i, 1), [1 / noise[i]], gradient);
                    }

                    chain.Add(
                        _parameters.OwnSlot(a, form.Noise.Range.Start.Value), gradient.AsSpan(form.Noise.Range), LogNoise[i]);
                    Dense.Combine(LogNoise[i], batch.Noise.Shrinkage(cell.Reports[m]) * noise[i] / variance, _logVariances[i], 0);
                }

                if (cell.Reports[m] is > 0 and double report)
                {
                    chain.Add(
                        _parameters.SharedSlot(SharedLayout.ReportShrinkage), [(noise[i] - report) / variance], _logVariances[i]);
                }
            }
        }
    }

    /// <summary>The gradient of log λ at each row.</summary>
    public Jacobian LogNoise { get; }

    /// <summary>Adds Σ W ∘ ∂Σ to the gradient, given the cell's part of W.</summary>
    public void AddGradient(Cell cell, ErrorBlock errors, ReadOnlySpan<double> slopes)
    {
        for (int m = 0; m < cell.Size; m++)
        {
            ReadOnlySpan<double> row = slopes.Slice(m * cell.Size, cell.Size);
            double slope = Dense.Dot(row, errors.Covariance.AsSpan(m * cell.Size)) / _unit;
            TensorPrimitives.MultiplyAdd(
                _logVariances[errors.First + m][.._chain.Count], slope, _score.Gradient, _score.Gradient);
            AddCorrelations(cell, errors, m, row, _score.Gradient);
        }
    }

    /// <summary>Adds ∂Σ α to the rows of <paramref name="products"/> from <paramref name="first"/> on.</summary>
    public void AddProducts(Cell cell, ErrorBlock errors, ReadOnlySpan<double> weights, Jacobian products, int first)
    {
        for (int m = 0; m < cell.Size; m++)
        {
            double sum = 0;
            for (int k = 0; k < cell.Size; k++)
            {
                double part = 0.5 * errors.Covariance[(m * cell.Size) + k] * weights[k] / _unit;
                Dense.Combine(_logVariances[errors.First + k], part, products[first + m], 1);
                sum += part;
            }

            Dense.Combine(_logVariances[errors.First + m], sum, products[first + m], 1);
            AddCorrelations(cell, errors, m, weights, products[first + m]);
        }
    }

    public void Dispose()
    {
        _logVariances.Dispose();
        LogNoise.Dispose();
    }

    /// <summary>Adds Σₖ dₘ dₖ ∂Rₘₖ weights[k].</summary>
    private void AddCorrelations(Cell cell, ErrorBlock errors, int m, ReadOnlySpan<double> weights, Span<double> target)
    {
        double Deviation(int member) => _deviations[errors.First + member];
        foreach ((int slot, double[] matrix) in _matrices.OfNoise(cell.IsOldData))
        {
            double sum = 0;
            for (int k = 0; k < cell.Size; k++)
            {
                sum += Deviation(k) * matrix[(cell.Alternatives[m] * _parameters.Own.Length) + cell.Alternatives[k]] * weights[k];
            }

            _chain.Add(slot, [Deviation(m) * sum], target);
        }
    }
}
