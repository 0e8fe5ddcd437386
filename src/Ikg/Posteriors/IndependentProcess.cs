using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// A block of one alternative in the paper's terms: k is the bare kernel, τ² the prior variance, and A = k(V, V) + diag(λ) / τ².
/// </summary>
internal sealed class IndependentProcess(PosteriorBlock block)
{
    public PosteriorBlock Block => block;

    public int Alternative => block.Alternatives[0];

    public ModelForm Form => block.Prior.Form;

    public Hyperparameters Parameters => block.Prior.Own[Alternative];

    /// <summary>The points V that it is conditioned on.</summary>
    public PointList Locations => block.Own[0].Inputs;

    public int Count => block.Count;

    /// <summary>τ² in the block's unit, by which the block's own A is larger.</summary>
    public double Scale => Parameters.Variance / block.Prior.Unit;

    public static IndependentProcess[] Of(Posterior posterior) =>
        [.. posterior.Blocks.Select(each => new IndependentProcess(each))];

    /// <summary>Fills in α = A⁻¹ (y − m(V)), so that μ(x) = m(x) + k(x, V) α.</summary>
    public void Weights(Span<double> weights) =>
        System.Numerics.Tensors.TensorPrimitives.Multiply(block.Own[0].Weights, Scale, weights);

    public void PriorMeans(PointBlock points, Span<double> result) => Form.PriorMeans(Parameters, Alternative, points, result);

    /// <summary>Fills in k(V, x) and returns k(x, x).</summary>
    public double Covariances(ReadOnlySpan<double> x, Span<double> result)
    {
        double diagonal = 0;
        Form.Kernel.Evaluate(Parameters.Kernel, new PointBlock(x), Locations.Block, result, Count);
        Form.Kernel.EvaluateDiagonal(Parameters.Kernel, new PointBlock(x), new Span<double>(ref diagonal));
        return diagonal;
    }

    public void Means(PointBlock points, Span<double> result)
    {
        using var weights = new Scratch(Count);
        Weights(weights.Span);
        PriorMeans(points, result);
        KernelSums.Add(Form.Kernel, Parameters.Kernel, Locations.Block, weights.Span, points, result);
    }

    /// <summary>μ at some points, given k(V, points) with rows of the padded length of <paramref name="result"/>.</summary>
    public void Means(PointBlock points, ReadOnlySpan<double> covariances, Span<double> result)
    {
        using var weights = new Scratch(Count);
        Weights(weights.Span);
        PriorMeans(points, result);
        Dense.AddWeightedRows(covariances, weights.Span, result);
    }

    /// <summary>The means μ and variances τ² kⁿ(x, x), without sampling noise.</summary>
    public void Predict(PointBlock points, Span<double> means, Span<double> variances)
    {
        PointPredictions.Predict(block, points, means, 1, variances, 1);
        foreach (ref double variance in variances[..points.Count])
        {
            variance = block.Prior.Unit * Math.Max(0, variance);
        }
    }

    public (double Mean, double Variance) Predict(ReadOnlySpan<double> x)
    {
        double mean = 0, variance = 0;
        Predict(new PointBlock(x), new Span<double>(ref mean), new Span<double>(ref variance));
        return (mean, variance);
    }

    public IkgInputException NotPositiveDefinite(ReadOnlySpan<double> x) => Form.NotPositiveDefinite(Alternative, x);
}
