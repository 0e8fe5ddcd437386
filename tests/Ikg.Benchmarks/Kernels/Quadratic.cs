namespace Ikg.Benchmarks.Kernels;

/// <summary>A user's radial kernel, whose cost is a power with a fitted exponent.</summary>
[Kernel("benchmark-quadratic")]
internal sealed partial class Quadratic
{
    [Hyperparameter(0.1, 100)]
    public double Shape { get; init; } = 1.7;

    private double Correlation(double r) => Math.Pow(1 + (r * r / (2 * Shape)), -Shape);
}
