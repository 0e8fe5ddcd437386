namespace Ikg.Plugins.Standard;

/// <summary>(1 + r²/2α)^−α, for smooth means that vary on many scales at once.</summary>
[Kernel("rational-quadratic")]
public sealed partial class RationalQuadratic
{
    /// <summary>α. The larger it is, the nearer the kernel is to the squared exponential.</summary>
    [Hyperparameter(0.05, 100)]
    public double Shape { get; init; } = 1;

    private double Correlation(double r) => Math.Pow(1 + (r * r / (2 * Shape)), -Shape);
}
