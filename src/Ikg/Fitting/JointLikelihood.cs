using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>−log p(results | parameters) under the joint model, up to a constant, with its gradient.</summary>
internal sealed class JointLikelihood(ModelForm form, PooledCases cases)
{
    private const int Width = Tile.Width;
    private readonly JointPosterior _posterior = new(form);
    private readonly CellScatter _scatter = new();
    private readonly AlignedBuffer _tile = new();

    /// <summary>
    /// The value alone, which is ∞ if a plugin is invalid there. With it comes what the results told of the means, if their
    /// noise is independent: ½ log of |prior + noise| / |noise|. Exact results would make that infinite, so a row counts for 2
    /// at most.
    /// </summary>
    public (double Loss, double Information) ValueAt(ModelParameters parameters)
    {
        try
        {
            Pass pass = Forward(parameters);
            double ofNoise = pass.Blocks.Sum(block =>
                Enumerable.Range(block.First, block.Size).Sum(i => Math.Log(block[i, i] / _posterior.Prior.Unit)));
            return (pass.Loss, Math.Min(2 * pass.Variances.Length, 0.5 * (_posterior.Factor.LogDeterminant() - ofNoise)));
        }
        catch (IkgInputException)
        {
            return (double.PositiveInfinity, 0);
        }
    }

    /// <summary>Returns the value, and adds the gradient.</summary>
    public double Evaluate(ModelParameters parameters, ModelParameters gradient)
    {
        (double loss, SharedNoise noise, double[] variances, IReadOnlyList<ErrorBlock> blocks, double[] pulls, var inScatter) =
            Forward(parameters);
        double[] weights = _posterior.Weights();
        double[][] inErrors = [.. blocks.Select(block => new double[block.Covariance.Length])];
        var inPrior = new CovarianceGradient(_posterior.Prior, cases.Sites, [.. gradient.Own.Select(own => own.Values)]);
        AddCovarianceSlopes(weights, blocks, inPrior, inErrors);
        AddAmplitudeSlopes(weights, blocks, inErrors, inPrior);
        for (int c = 0; c < inErrors.Length; c++)
        {
            TensorPrimitives.Add(inErrors[c], inScatter[c], inErrors[c]);
        }

        form.Shared!.AddGradient(parameters.Shared!, inPrior, gradient.Shared!);
        noise.AddGradient(cases, variances, pulls, inErrors, gradient);
        AddMeanGradient(_posterior.Prior, weights, gradient);
        return loss;
    }

    private Pass Forward(ModelParameters parameters)
    {
        JointCovariance prior = form.Shared!.Covariance(parameters.Own, parameters.Shared!);
        var noise = new SharedNoise(form, parameters);
        double[] variances = noise.Variances(cases.Sites.Block), pulls = new double[variances.Length];
        Readings readings = noise.Read(cases, variances);
        _posterior.Condition(prior, readings);
        double loss = 0.5 * (Dense.Dot(_posterior.Whitened, _posterior.Whitened) + _posterior.Factor.LogDeterminant());
        double[][] inScatter = [.. readings.Blocks.Select(block => new double[block.Covariance.Length])];
        foreach ((int c, ErrorBlock block) in readings.Blocks.Index())
        {
            loss += _scatter.Loss(
                cases.Cells[c], block, variances.AsSpan(block.First), prior.Unit, pulls.AsSpan(block.First), inScatter[c]);
        }

        return new Pass(loss, noise, variances, readings.Blocks, pulls, inScatter);
    }

    /// <summary>
    /// Finds the gradient in the prior covariance, and in the logarithm of each entry of the errors' covariance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCovarianceSlopes(
        double[] weights, IReadOnlyList<ErrorBlock> blocks, CovarianceGradient inPrior, double[][] inErrors)
    {
        SiteBlock sites = _posterior.Sites.Block;
        Span<double> tile = _tile.Take(_posterior.TileLength);
        for (int first = 0, b = 0; first < sites.Count; first += Width)
        {
            int count = Math.Min(Width, sites.Count - first);
            InverseTiles.FillSlopes(_posterior.Factor, weights, 1, first, tile);
            for (int column = first; column < first + count; column++)
            {
                b += column == blocks[b].First + blocks[b].Size ? 1 : 0;
                (int top, int size, _) = blocks[b];
                for (int row = column; row < top + size; row++)
                {
                    inErrors[b][((row - top) * size) + column - top] = inErrors[b][((column - top) * size) + row - top] =
                        tile[(row * Width) + column - first] * (row < first + count ? 1 : 0.5) * blocks[b][row, column]
                        / _posterior.Prior.Unit;
                }
            }

            inPrior.Add(first, tile[(first * Width)..]);
        }
    }

    /// <summary>
    /// Scaling one row and column of the whole covariance has the slope 1 − αᵢ rᵢ. Less the parts of the levels and the errors,
    /// that is the slope in the row's log amplitude.
    /// </summary>
    private void AddAmplitudeSlopes(
        double[] weights, IReadOnlyList<ErrorBlock> blocks, double[][] inErrors, CovarianceGradient inPrior)
    {
        double[] slopes = [.. inPrior.LevelSlopes.Select((level, i) => 1 - (weights[i] * _posterior.Residuals[i]) - level)];
        for (int b = 0; b < inErrors.Length; b++)
        {
            for (int entry = 0; entry < inErrors[b].Length; entry++)
            {
                slopes[blocks[b].First + (entry / blocks[b].Size)] -= 2 * inErrors[b][entry];
            }
        }

        form.Shape.AddWeightedTerms(_posterior.Sites.Block.Points, slopes, inPrior.Amplitude);
    }

    private void AddMeanGradient(JointCovariance prior, double[] weights, ModelParameters gradient)
    {
        using var sorted = new SitesByAlternative(cases.Sites.Block, form.Alternatives);
        double[] part = new double[weights.Length];
        Dense.Scale(weights, -1 / Math.Sqrt(prior.Unit));
        for (int a = 0; a < form.Alternatives; a++)
        {
            Entrywise.Gather(weights, sorted.PlacesOf(a), part);
            form.Mean.AddParameterGradient(
                prior.Own[a], a, sorted.PointsOf(a), part.AsSpan(0, sorted.PlacesOf(a).Length), gradient.Own[a].Values);
        }
    }

    /// <summary>
    /// The value, with what its gradient needs: the noise, and the scatter's slopes in log λ and in the errors.
    /// </summary>
    private sealed record Pass(
        double Loss, SharedNoise Noise, double[] Variances, IReadOnlyList<ErrorBlock> Blocks, double[] Pulls, double[][] Slopes);
}
