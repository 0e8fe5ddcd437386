namespace Ikg.Benchmarks.Kernels.General;

/// <summary>An exponential of the angle between two directions.</summary>
[Kernel("benchmark-circular")]
internal sealed partial class Circular
{
    [Hyperparameter(0.01, 100)]
    public double Length { get; init; } = 0.5;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double cross = (x[0] * y[1]) - (x[1] * y[0]), dot = (x[0] * y[0]) + (x[1] * y[1]);
        return Math.Exp(-Math.Abs(Math.Atan2(cross, dot)) / Length);
    }
}
