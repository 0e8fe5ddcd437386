namespace Ikg.Benchmarks.Kernels.General;

/// <summary>An exponential of the distance on a sphere, by the haversine formula.</summary>
[Kernel("benchmark-great-circle")]
internal sealed partial class GreatCircle
{
    [Hyperparameter(0.01, 100)]
    public double Length { get; init; } = 0.5;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double north = Math.Sin((x[0] - y[0]) / 2), east = Math.Sin((x[1] - y[1]) / 2);
        double haversine = (north * north) + (Math.Cos(x[0]) * Math.Cos(y[0]) * east * east);
        return Math.Exp(-2 * Math.Asin(Math.Sqrt(haversine)) / Length);
    }
}
