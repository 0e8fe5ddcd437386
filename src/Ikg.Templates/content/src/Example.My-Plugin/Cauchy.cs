using Ikg;

namespace Example.My_Plugin;

/// <summary>A smooth kernel whose correlation fades slowly with distance.</summary>
[Kernel("cauchy")]
public sealed partial class Cauchy
{
    /// <summary>How fast the correlation fades. Ikg fits it within these bounds.</summary>
    [Hyperparameter(0.1, 10)]
    public double Decay { get; init; } = 1;

    // r is the distance in length scales. Vector code, gradients and registration are generated from this method.
    private double Correlation(double r) => Math.Pow(1 + (r * r), -Decay);
}
