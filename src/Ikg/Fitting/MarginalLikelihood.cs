using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Tuning;
using MathNet.Numerics;

namespace Ikg.Fitting;

/// <summary>
/// −log p(results | parameters), summed over batches as if those were independent. For readings with covariance A and
/// α = A⁻¹ (y − m), its derivative in an effect is Σ W ∘ ∂A − αᵀ ∂m, with W = ½ (A⁻¹ − α αᵀ). Its information is the average
/// information ½ Uᵀ A⁻¹ U of Gilmour, Thompson and Cullis (1995), where U has a column ∂A α + √2 ∂m for each effect.
/// </summary>
internal sealed class MarginalLikelihood(Batch[] batches, int threads) : IObjective
{
    private readonly int _threads = Workers.Worthwhile(threads, 8 * batches.Sum(batch => Math.Pow(batch.Cases.Sites.Count, 2)));
    private ModelParameters _parameters = null!;
    private double _power = 1;

    public double Tolerance { get; } =
        Heuristics.Tolerance + (Heuristics.TolerancePerRow * batches.Sum(batch => batch.Cases.Sites.Count));

    public double Loss(ModelParameters parameters)
    {
        (_parameters, PriorCovariance prior, var noise) = (parameters, parameters.Covariance(), new NoiseModel(parameters));
        return ForEach(batch =>
        {
            batch.Condition(prior, noise);
            return LossOf(batch);
        }).Sum() * _power;
    }

    public Score Expand(ChainRule chain)
    {
        var (total, matrices) = (new Score(chain.Count), new MatrixDerivatives(_parameters, chain));
        foreach (Batch[] some in batches.Chunk(4 * _threads))
        {
            Array.ForEach(ForEach(batch => Expand(batch, chain, matrices), some), total.Add);
        }

        total.Scale(_power);
        return total;
    }

    /// <summary>
    /// Heavy tails make a variance harder to estimate than the normal likelihood assumes, by (κ − 1) / 2 for a kurtosis κ. From
    /// now on the loss is divided by that factor, as measured under these parameters, which makes it a quasi-likelihood.
    /// </summary>
    public void AllowForTails(ModelParameters parameters)
    {
        try
        {
            Loss(parameters);
        }
        catch (IkgInputException)
        {
            // The fit that follows meets the same fault, and reports it.
            return;
        }

        double[] squares =
            [.. batches.SelectMany(batch => batch.Block.Whitened.ToArray()).Select(residual => residual * residual)];
        double kurtosis = Dense.Dot(squares, squares) * squares.Length / Math.Pow(squares.Sum(), 2);
        _power = kurtosis > 3 && parameters.Likelihood.IsGaussian
            ? 1 / Math.Min(Heuristics.MostOverdispersion, (kurtosis - 1) / 2) : 1;
    }

    private static double LossOf(Batch batch)
    {
        PosteriorBlock block = batch.Block;
        return (0.5 * (Dense.Dot(block.Whitened, block.Whitened) + block.Factor.LogDeterminant()))
            + (block.Count * ((0.5 * Math.Log(block.Prior.Unit)) + Constants.LogSqrt2Pi))
            - batch.Sites.Sum(site => site.LogScale)
            + ReplicateLikelihood.Loss(batch);
    }

    private static Score Expand(Batch batch, ChainRule chain, MatrixDerivatives matrices)
    {
        ExpectationPropagation.Converge(batch);
        var score = new Score(chain.Count) { Loss = LossOf(batch) };
        ReadOnlySpan<double> weights = batch.Block.Weights;
        int n = weights.Length;
        using var slopes = new Scratch(n * n);
        batch.Inverse.CopyTo(slopes.Span);
        for (int i = 0; i < n; i++)
        {
            TensorPrimitives.MultiplyAdd(weights, -weights[i], slopes.Span.Slice(i * n, n), slopes.Span.Slice(i * n, n));
        }

        TensorPrimitives.Multiply(slopes.Span, 0.5, slopes.Span);
        using var products = new Jacobian(n, chain.Count);
        new PriorDerivatives(batch, chain, matrices, products, score).Add(slopes.Span);
        using var noise = new NoiseDerivatives(batch, chain, matrices, score);
        foreach ((Cell cell, ErrorBlock errors) in batch.Cases.Cells.Zip(batch.Block.Readings.Blocks))
        {
            noise.AddGradient(cell, errors, SmallMatrix.Part(slopes.Span, n, errors.First, cell.Size));
            noise.AddProducts(cell, errors, batch.Block.Weights[errors.First..], products, errors.First);
        }

        score.Errors.AddRange(CrossValidation.ErrorsOfDifferences(batch));
        products.AddInformation(score, batch.Block.Factor);
        ReplicateLikelihood.Expand(batch, noise, score);
        return score;
    }

    private T[] ForEach<T>(Func<Batch, T> work, Batch[]? some = null)
    {
        some ??= batches;
        var results = new T[some.Length];
        Workers.For(some.Length, _threads, (_, b) => results[b] = work(some[b]));
        return results;
    }
}
