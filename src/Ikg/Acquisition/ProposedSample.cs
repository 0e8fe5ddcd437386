using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;

namespace Ikg.Acquisition;

/// <summary>
/// The parts of IKG(a, x) that need no nodes. An ascent often stays where it is, at a corner or on a plateau, so they are kept
/// until x or the posterior changes.
/// </summary>
internal sealed class ProposedSample(int dimension)
{
    private readonly AlignedBuffer _solved = new();
    private readonly double[] _x = new double[dimension];
    private (IndependentProcess? Process, int Version, bool IgnoresCost) _state;

    /// <summary>−A⁻¹ k(V, x), padded, so that kⁿ(v, x) = k(v, x) + k(v, V) · this.</summary>
    public Span<double> Solved => _solved.Span[.._state.Process!.Block.Factor.PaddedCount];

    /// <summary>s(x)² / τ²: the variance of the sample's result.</summary>
    public double Spread { get; private set; }

    public double Cost { get; private set; }

    public double[] NoiseGradient { get; } = new double[dimension];

    public double[] CostGradient { get; } = new double[dimension];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(IndependentProcess posterior, ReadOnlySpan<double> x, bool ignoreCost)
    {
        if (_state == (posterior, posterior.Block.Version, ignoreCost) && x.SequenceEqual(_x))
        {
            return;
        }

        _state = default;
        Span<double> solved = _solved.Take(posterior.Block.Factor.PaddedCount);
        double diagonal = posterior.Covariances(x, solved);
        posterior.Block.Factor.SolveLower(solved);
        double variance = diagonal - (posterior.Scale * Dense.Dot(solved, solved));
        if (!(variance >= -1e-4 * diagonal && diagonal >= 0))
        {
            throw posterior.NotPositiveDefinite(x);
        }

        posterior.Block.Factor.SolveUpper(solved);
        Dense.Scale(solved, -posterior.Scale);
        double noise = posterior.Form.Noise.At(posterior.Parameters, posterior.Alternative, x, NoiseGradient);
        Spread = Math.Max(variance, 0) + CovarianceFactor.Floored(noise / posterior.Parameters.Variance, diagonal);
        Array.Clear(CostGradient);
        Cost = ignoreCost ? 1 : posterior.Form.Cost.At(posterior.Parameters, posterior.Alternative, x, CostGradient);
        x.CopyTo(_x);
        _state = (posterior, posterior.Block.Version, ignoreCost);
    }
}
