using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Acquisition;

/// <summary>log IKG(a, x) and its gradient in x, for one alternative on one set of nodes. It reuses its memory.</summary>
internal sealed class KnowledgeGradient(int dimension)
{
    private readonly AlignedBuffer _cross = new(), _perNode = new(), _adjoint = new();
    private readonly ProposedSample _sample = new(dimension);
    private IndependentProcess _posterior = null!;
    private PointList _nodes = null!;
    private int _width;

    /// <summary>Δ at each node, for the caller to fill after <see cref="Bind"/>; padded.</summary>
    public Span<double> Gaps => PerNode(0);

    /// <summary>Each node's weight, for the caller to fill after <see cref="Bind"/>; padded with zeros.</summary>
    public Span<double> Weights => PerNode(1);

    /// <summary>Computes k(V, nodes), which serves every x until the posterior or the nodes change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bind(IndependentProcess posterior, PointList nodes)
    {
        PointBlock padded = nodes.Padded();
        (_posterior, _nodes, _width) = (posterior, nodes, padded.Count);
        _perNode.Take(5 * _width);
        Weights[nodes.Count..].Clear();
        Gaps[nodes.Count..].Fill(double.PositiveInfinity);
        Span<double> cross = _cross.Take(posterior.Count * _width);
        posterior.Form.Kernel.Evaluate(posterior.Parameters.Kernel, posterior.Locations.Block, padded, cross, _width);
    }

    /// <summary>The posterior means at the padded nodes, which cost little once k(V, nodes) is there.</summary>
    public void Means(Span<double> result) => _posterior.Means(_nodes.PaddedBlock, _cross.Span, result[.._width]);

    /// <summary>Returns log IKG, or −∞ if a sample at <paramref name="x"/> would teach nothing.</summary>
    /// <param name="x">Where the sample would be taken.</param>
    /// <param name="gradient">Receives the gradient of log IKG, unless it is empty.</param>
    /// <param name="ignoreCost">Whether to take every cost as 1.</param>
    /// <param name="negligible">Below this log IKG the caller has no use for the gradient, which is left at 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(
        ReadOnlySpan<double> x, Span<double> gradient, bool ignoreCost = false, double negligible = double.NegativeInfinity)
    {
        (ModelForm form, Hyperparameters parameters) = (_posterior.Form, _posterior.Parameters);
        Span<double> covariances = PerNode(2), slopes = PerNode(4);
        _sample.MoveTo(_posterior, x, ignoreCost);
        form.Kernel.Evaluate(parameters.Kernel, new PointBlock(x), _nodes.PaddedBlock, covariances, _width);
        Dense.AddWeightedRows(_cross.Span, _sample.Solved[.._posterior.Count], covariances);

        double scale = Math.Sqrt(parameters.Variance / _sample.Spread);
        (double sum, double logScale) = NormalLoss.Integrate(covariances, scale, Gaps, Weights, PerNode(3), slopes);
        gradient.Clear();
        if (!(sum > 1e-280))
        {
            return double.IsNaN(sum) ? throw _posterior.NotPositiveDefinite(x) : double.NegativeInfinity;
        }

        double value = logScale + Math.Log(sum / _sample.Cost);
        if (!gradient.IsEmpty && value >= negligible)
        {
            Dense.Scale(slopes, scale / sum);
            double spreadPull = -0.5 * Dense.Dot(slopes, covariances) / _sample.Spread;
            AddCovarianceGradient(x, _sample.Solved, slopes, spreadPull, gradient);
            for (int j = 0; j < gradient.Length; j++)
            {
                gradient[j] += (spreadPull * _sample.NoiseGradient[j] / parameters.Variance)
                    - (_sample.CostGradient[j] / _sample.Cost);
            }
        }

        return value;
    }

    /// <summary>Adds the gradient of Σ slopes[v] kⁿ(v, x) + spreadPull × kⁿ(x, x), with one solve for all nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCovarianceGradient(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> solved,
        ReadOnlySpan<double> slopes,
        double spreadPull,
        Span<double> gradient)
    {
        IndependentProcess posterior = _posterior;
        IKernel kernel = posterior.Form.Kernel;
        ReadOnlySpan<double> parameters = posterior.Parameters.Kernel;
        Span<double> adjoint = _adjoint.Take(solved.Length);
        Dense.Multiply(_cross.Span, slopes, adjoint[..posterior.Count]);
        posterior.Block.Factor.SolveLower(adjoint);
        posterior.Block.Factor.SolveUpper(adjoint);

        // kⁿ(x, x) moves in both arguments, and the kernel is symmetric.
        double both = 2 * spreadPull;
        Dense.Combine(solved, both, adjoint, -posterior.Scale);
        kernel.AddGradient(parameters, x, _nodes.PaddedBlock, slopes, gradient);
        kernel.AddGradient(parameters, x, posterior.Locations.Block, adjoint[..posterior.Count], gradient);
        if (!kernel.IsRadial)
        {
            kernel.AddGradient(parameters, x, new PointBlock(x), new ReadOnlySpan<double>(in both), gradient);
        }
    }

    private Span<double> PerNode(int row) => _perNode.Span.Slice(row * _width, _width);
}
