using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// The prior's part of a batch's gradient, and of the matrix U that <see cref="MarginalLikelihood"/> describes. A process adds
/// sᵢ sⱼ B[aᵢ, aⱼ] k(xᵢ, xⱼ) to A, so each of its derivatives is a weighted sum of the kernel or of the kernel's gradient.
/// </summary>
internal sealed class PriorDerivatives(Batch batch, ChainRule chain, MatrixDerivatives matrices, Jacobian products, Score score)
{
    private readonly PosteriorBlock _block = batch.Block;
    private readonly PriorCovariance _prior = batch.Block.Prior;
    private readonly ModelParameters _parameters = batch.Noise.Parameters;
    private readonly ModelForm _form = batch.Block.Prior.Form;
    private readonly int[] _alternatives = [.. batch.Block.Inputs.Block.Alternatives];

    /// <summary>The cell of each row. A cell's rows share a point, at which the kernel is worked out once.</summary>
    private readonly int[] _cells = [.. batch.Cases.Cells.SelectMany((cell, c) => Enumerable.Repeat(c, cell.Size))];

    private readonly PointList _points = new(batch.Block.Prior.Form.Dimension);
    private readonly double[] _amplitudes = new double[batch.Block.Count];

    /// <param name="slopes">W, by rows.</param>
    public void Add(ReadOnlySpan<double> slopes)
    {
        (int[] all, SharedLayout layout) = ([.. Enumerable.Range(0, _block.Count)], _form.Layout);
        _prior.Amplitudes(_block.Inputs.Block.Points, _amplitudes);
        foreach (IGrouping<int, int> own in all.GroupBy(row => _alternatives[row]))
        {
            Hyperparameters parameters = _prior.Own[own.Key];
            int slot = _parameters.OwnSlot(own.Key, Hyperparameters.VarianceIndex);
            AddProcess([.. own], slot, [.. parameters.Kernel], between: null, slopes);
            AddLevel([.. own], own.Key, slopes);
            AddMean([.. own], own.Key);
        }

        foreach ((int p, SharedProcess process) in _prior.Processes.Index())
        {
            AddProcess(all, _parameters.SharedSlot(layout.Processes[p].Start.Value), process.Kernel, p > 0
                ? process.Between
                : null, slopes);
        }

        if (_parameters.Has(Elaborations.VaryingAmplitude) && !_prior.IsIndependent)
        {
            AddAmplitude(slopes);
        }
    }

    /// <param name="rows">The rows that it covers.</param>
    /// <param name="slot">The slot of its variance, which the kernel's parameters follow.</param>
    /// <param name="kernel">Those parameters.</param>
    /// <param name="between">B; null if every entry is the variance.</param>
    /// <param name="slopes">W.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProcess(int[] rows, int slot, double[] kernel, double[]? between, ReadOnlySpan<double> slopes)
    {
        if (!chain.IsFitted(slot))
        {
            return;
        }

        (PointList points, int[] pointOf) = DistinctPoints(rows);
        (int m, int n, int count, double variance) = (points.Count, _block.Count, _form.Alternatives, _parameters[slot]);
        using var scratch = new Scratch((2 * m * m) + m + (3 * count) + 1 + kernel.Length);
        scratch.Span[(m * m)..].Clear();
        Span<double> values = scratch.Span[..(m * m)], summedSlopes = scratch.Span.Slice(m * m, m * m),
        rest = scratch.Span[(2 * m * m)..];
        Span<double> weights = rest[..m], ties = rest.Slice(m, count), sums = rest.Slice(m + count, 2 * count),
        gradient = rest[(m + (3 * count))..];
        _form.Kernel.Evaluate(kernel, points.Block, points.Block, values, m);
        ties.Fill(variance / _prior.Unit);
        ReadOnlySpan<double> alpha = _block.Weights, amplitudes = _amplitudes;
        int[] alternatives = _alternatives;
        for (int r = 0; r < rows.Length; r++)
        {
            int i = rows[r], p = pointOf[r];
            between?.AsSpan(_alternatives[i] * count, count).CopyTo(ties);
            ReadOnlySpan<double> slopesOfRow = slopes.Slice(i * n, n), valuesOfRow = values.Slice(p * m, m);
            Span<double> summed = summedSlopes.Slice(p * m, m);
            for (int c = 0, q = 0; q < m; q++)
            {
                (double weight, double slope, double scale) = (0, 0, amplitudes[i] * amplitudes[rows[c]]);
                for (; c < rows.Length && pointOf[c] == q; c++)
                {
                    int j = rows[c];
                    (weight, slope) =
                        (weight + (ties[alternatives[j]] * alpha[j]), slope + (ties[alternatives[j]] * slopesOfRow[j]));
                }

                (weights[q], summed[q]) = (scale * weight, summed[q] + (scale * slope));
            }

            // Rows at one point have the same weights unless B tells their alternatives apart.
            if (between is not null || r == 0 || p != pointOf[r - 1])
            {
                gradient.Clear();
                gradient[0] = Dense.Dot(weights, valuesOfRow) / variance;
                _form.Kernel.AddParameterGradient(kernel, points.Block.Slice(p, 1), points.Block, weights, m, gradient[1..]);
            }

            chain.Add(slot, gradient, products[i]);
            if (between is not null)
            {
                AddAttributeLengths(i, pointOf, valuesOfRow, slopesOfRow, sums);
            }
        }

        gradient.Clear();
        gradient[0] = Dense.Dot(summedSlopes, values) / variance;
        _form.Kernel.AddParameterGradient(kernel, points.Block, points.Block, summedSlopes, m, gradient[1..]);
        chain.Add(slot, gradient, score.Gradient);
    }

    /// <summary>One row's terms in ∂B, from its sums of k α and of k W over each alternative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAttributeLengths(
        int i, int[] pointOf, ReadOnlySpan<double> values, ReadOnlySpan<double> slopes, Span<double> sums)
    {
        int count = _form.Alternatives;
        ReadOnlySpan<double> alpha = _block.Weights;
        sums.Clear();
        for (int j = 0; j < pointOf.Length; j++)
        {
            double value = _amplitudes[i] * _amplitudes[j] * values[pointOf[j]];
            sums[_alternatives[j]] += value * alpha[j];
            sums[count + _alternatives[j]] += value * slopes[j];
        }

        foreach ((int slot, double[] matrix) in matrices.OverAttributes)
        {
            ReadOnlySpan<double> row = matrix.AsSpan(_alternatives[i] * count, count);
            chain.Add(slot, [Dense.Dot(row, sums)], products[i]);
            chain.Add(slot, [Dense.Dot(row, sums[count..])], score.Gradient);
        }
    }

    /// <summary>The variance of the own levels adds to A wherever two rows are of one alternative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLevel(int[] rows, int alternative, ReadOnlySpan<double> slopes)
    {
        (int slot, double total) = (_parameters.SharedSlot(SharedLayout.LevelVariance), 0);
        foreach (int i in chain.IsFitted(slot) ? rows : [])
        {
            chain.Add(slot, [_block.Own[alternative].Total / Math.Sqrt(_prior.Unit) / _prior.Unit], products[i]);
            foreach (int j in rows)
            {
                total += slopes[(i * _alternatives.Length) + j];
            }
        }

        chain.Add(slot, [total / _prior.Unit], score.Gradient);
    }

    /// <summary>With K the processes' covariance and φ a term of log s, ∂Aᵢⱼ = (φᵢ + φⱼ) Kᵢⱼ.</summary>
    private void AddAmplitude(ReadOnlySpan<double> slopes)
    {
        int slot = _parameters.SharedSlot(_form.Layout.Amplitude.Start.Value), n = _block.Count;
        double[][] terms = _form.Shape.Expand(_block.Inputs.Block.Points);
        using var covariances = new Scratch(n * n);
        _prior.WithoutLevels().Evaluate(_block.Inputs.Block, _block.Inputs.Block, covariances.Span, n);
        double[] product = new double[terms.Length], gradient = new double[terms.Length];
        for (int i = 0; i < n; i++)
        {
            Span<double> row = covariances.Span.Slice(i * n, n);
            double slope = 2 * Dense.Dot(row, slopes[(i * n)..]), sum = Dense.Dot(row, _block.Weights);
            TensorPrimitives.Multiply(row, _block.Weights, row);
            for (int t = 0; t < terms.Length; t++)
            {
                product[t] = (terms[t][i] * sum) + Dense.Dot(row, terms[t]);
                gradient[t] += terms[t][i] * slope;
            }

            chain.Add(slot, product, products[i]);
        }

        chain.Add(slot, gradient, score.Gradient);
    }

    private void AddMean(int[] rows, int alternative)
    {
        double[] gradient = new double[_form.Mean.Range.End.Value], scaled = new double[gradient.Length];
        int slot = _parameters.OwnSlot(alternative, 0);
        foreach (int i in _form.Mean.Parameters.Count > 0 || chain.IsFitted(slot) ? rows : [])
        {
            Array.Clear(gradient);
            gradient[Hyperparameters.OffsetIndex] = 1;
            _form.Mean.AddParameterGradient(
                _prior.Own[alternative], alternative, _block.Inputs.Block.Points.Slice(i, 1), [1], gradient);
            TensorPrimitives.Multiply(gradient, Math.Sqrt(2 / _prior.Unit), scaled);
            chain.Add(slot, scaled, products[i]);
            TensorPrimitives.Multiply(gradient, -_block.Weights[i] / Math.Sqrt(_prior.Unit), scaled);
            chain.Add(slot, scaled, score.Gradient);
        }
    }

    private (PointList Points, int[] PointOf) DistinctPoints(int[] rows)
    {
        int[] pointOf = new int[rows.Length], firsts = [.. rows.DistinctBy(row => _cells[row])];
        for (int r = 1; r < rows.Length; r++)
        {
            pointOf[r] = pointOf[r - 1] + (_cells[rows[r]] == _cells[rows[r - 1]] ? 0 : 1);
        }

        _points.Resize(firsts.Length);
        for (int j = 0; j < _form.Dimension; j++)
        {
            Entrywise.Gather(_block.Inputs.Block.Points.Column(j), firsts, _points.Column(j));
        }

        return (_points, pointOf);
    }
}
