using Ikg.Problems;

namespace Ikg.Failures;

/// <summary>A bell around a point. Its radius is in the distance of <see cref="CovariateSpace.SquaredDistance"/>.</summary>
internal sealed record RadialBasis(double[] Centre, double Radius, double Height)
{
    public double At(CovariateSpace space, ReadOnlySpan<double> x) =>
        Height * Math.Exp(-0.5 * space.SquaredDistance(x, Centre) / (Radius * Radius));
}
