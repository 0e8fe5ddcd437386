using System.Runtime.CompilerServices;

namespace Ikg.Acquisition;

/// <summary>log IKG(a, x) and its gradient in x, for one alternative on one set of nodes. It reuses its memory.</summary>
internal sealed class KnowledgeGradient(int dimension)
{
    private readonly AlignedBuffer _cross = new(), _perNode = new(), _perLocation = new();
    private readonly double[] _noiseGradient = new double[dimension], _costGradient = new double[dimension];
    private Posterior _posterior = null!;
    private PointList _nodes = null!;
    private int _width;

    /// <summary>Δ at each node, for the caller to fill after <see cref="Bind"/>; padded.</summary>
    public Span<double> Gaps => PerNode(0);

    /// <summary>Each node's weight, for the caller to fill after <see cref="Bind"/>; padded with zeros.</summary>
    public Span<double> Weights => PerNode(1);

    /// <summary>Computes k(V, nodes), which serves every x until the posterior or the nodes change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bind(Posterior posterior, PointList nodes)
    {
        PointBlock padded = nodes.Padded();
        (_posterior, _nodes, _width) = (posterior, nodes, padded.Count);
        _perNode.Take(5 * _width);
        _perLocation.Take(2 * posterior.Factor.PaddedCount);
        Weights[nodes.Count..].Clear();
        Gaps[nodes.Count..].Fill(double.PositiveInfinity);
        Span<double> cross = _cross.Take(posterior.Count * _width);
        posterior.Form.Kernel.Evaluate(posterior.Parameters.Kernel, posterior.Locations.Block, padded, cross, _width);
    }

    /// <summary>The posterior means at the padded nodes, which cost little once k(V, nodes) is there.</summary>
    public void Means(Span<double> result)
    {
        _posterior.PriorMeans(_nodes.Padded(), result);
        Dense.AddWeightedRows(_cross.Span, _posterior.Weights, result[.._width]);
    }

    /// <summary>Returns log IKG, or −∞ if a sample at <paramref name="x"/> would teach nothing.</summary>
    /// <param name="x">Where the sample would be taken.</param>
    /// <param name="gradient">Receives the gradient of log IKG, unless it is empty.</param>
    /// <param name="ignoreCost">Whether to take every cost as 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient, bool ignoreCost = false)
    {
        Posterior posterior = _posterior;
        (ModelForm form, Hyperparameters parameters) = (posterior.Form, posterior.Parameters);
        Span<double> solved = _perLocation.Span[..posterior.Factor.PaddedCount], covariances = PerNode(2), slopes = PerNode(4);

        double diagonal = posterior.Covariances(x, solved);
        posterior.Factor.SolveLower(solved);
        double variance = diagonal - Dense.Dot(solved, solved);
        if (!(variance >= -1e-4 * diagonal && diagonal >= 0))
        {
            throw posterior.NotPositiveDefinite(x);
        }

        // From here on, `solved` is −A⁻¹ k(V, x), so that kⁿ(v, x) = k(v, x) + k(v, V) · solved.
        posterior.Factor.SolveUpper(solved);
        Dense.Scale(solved, -1);
        form.Kernel.Evaluate(parameters.Kernel, new PointBlock(x), _nodes.Padded(), covariances, _width);
        Dense.AddWeightedRows(_cross.Span, solved[..posterior.Count], covariances);

        double noise = form.Noise.At(parameters, posterior.Alternative, x, _noiseGradient);
        double cost = ignoreCost ? 1 : form.Cost.At(parameters, posterior.Alternative, x, _costGradient);
        double spread = Math.Max(variance, 0) + posterior.Nugget(noise, diagonal);
        double scale = Math.Sqrt(parameters.Variance / spread);
        (double sum, double logScale) = NormalLoss.Integrate(covariances, scale, Gaps, Weights, PerNode(3), slopes);
        gradient.Clear();
        if (!(sum > 1e-280))
        {
            return double.IsNaN(sum) ? throw posterior.NotPositiveDefinite(x) : double.NegativeInfinity;
        }

        if (!gradient.IsEmpty)
        {
            Dense.Scale(slopes, scale / sum);
            double spreadPull = -0.5 * Dense.Dot(slopes, covariances) / spread;
            AddCovarianceGradient(x, solved, slopes, spreadPull, gradient);
            for (int j = 0; j < gradient.Length; j++)
            {
                gradient[j] += (spreadPull * _noiseGradient[j] / parameters.Variance)
                    - (ignoreCost ? 0 : _costGradient[j] / cost);
            }
        }

        return logScale + Math.Log(sum / cost);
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
        Posterior posterior = _posterior;
        IKernel kernel = posterior.Form.Kernel;
        ReadOnlySpan<double> parameters = posterior.Parameters.Kernel;
        Span<double> adjoint = _perLocation.Span.Slice(solved.Length, solved.Length);
        Dense.Multiply(_cross.Span, slopes, adjoint[..posterior.Count]);
        posterior.Factor.SolveLower(adjoint);
        posterior.Factor.SolveUpper(adjoint);

        // kⁿ(x, x) moves in both arguments, and the kernel is symmetric.
        double both = 2 * spreadPull;
        Dense.Combine(solved, both, adjoint, -1);
        kernel.AddGradient(parameters, x, _nodes.Padded(), slopes, gradient);
        kernel.AddGradient(parameters, x, posterior.Locations.Block, adjoint[..posterior.Count], gradient);
        if (!kernel.IsRadial)
        {
            kernel.AddGradient(parameters, x, new PointBlock(x), new ReadOnlySpan<double>(in both), gradient);
        }
    }

    private Span<double> PerNode(int row) => _perNode.Span.Slice(row * _width, _width);
}
