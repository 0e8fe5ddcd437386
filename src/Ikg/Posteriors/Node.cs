using System.Numerics.Tensors;

namespace Ikg.Posteriors;

/// <summary>A point of the density, with the joint distribution of the alternatives that could be best there.</summary>
/// <param name="X">The point.</param>
/// <param name="Weight">The share of the density that it stands for.</param>
/// <param name="Contenders">The alternatives.</param>
/// <param name="Scores">Their means, over √unit, and signed so that large is good.</param>
/// <param name="Covariances">The covariance of those, by rows.</param>
internal sealed record Node(double[] X, double Weight, int[] Contenders, double[] Scores, double[] Covariances)
{
    /// <summary>Differences that are surer than this are lost in rounding.</summary>
    private const double LeastVariance = 1e-14;

    public int Leader() => TensorPrimitives.IndexOfMax<double>(Scores);

    /// <summary>By how much one contender leads another, and the variance of that.</summary>
    public (double Gap, double Variance) Duel(int leader, int rival) => (
        Scores[leader] - Scores[rival],
        Math.Max(LeastVariance, At(leader, leader) + At(rival, rival) - (2 * At(leader, rival))));

    /// <summary>The node with only some of its contenders, given by their places.</summary>
    public Node With(int[] places) => new(
        X,
        Weight,
        [.. places.Select(place => Contenders[place])],
        [.. places.Select(place => Scores[place])],
        [.. places.SelectMany(row => places.Select(column => At(row, column)))]);

    private double At(int row, int column) => Covariances[(row * Contenders.Length) + column];
}
