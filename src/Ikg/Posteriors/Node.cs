using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Ikg.Posteriors;

/// <summary>A point of the density, with the joint distribution of the alternatives that could be best there.</summary>
/// <param name="X">The point.</param>
/// <param name="Weight">The share of the density that it stands for, times the result's slope in η there.</param>
/// <param name="Contenders">The alternatives.</param>
/// <param name="Scores">Their means, over √unit, and signed so that large is good.</param>
/// <param name="Covariances">The covariance of those, by rows.</param>
internal sealed record Node(double[] X, double Weight, int[] Contenders, double[] Scores, double[] Covariances)
{
    /// <summary>Differences that are surer than this are lost in rounding.</summary>
    public const double LeastVariance = 1e-14;

    public int Leader() => TensorPrimitives.IndexOfMax<double>(Scores);

    /// <summary>By how much one contender leads another, and the variance of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Gap, double Variance) Gap(int leader, int rival) => (
        Scores[leader] - Scores[rival],
        Math.Max(LeastVariance, At(leader, leader) + At(rival, rival) - (2 * At(leader, rival))));

    /// <summary>Takes from two contenders' covariance what a reading has explained of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Explain(int first, int second, double covariance) => At(second, first) = At(first, second) -= covariance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double At(int row, int column) => ref Covariances[(row * Contenders.Length) + column];
}
