namespace Ikg.Plugins.Problems;

/// <summary>The paper's varying noise: 0.01 (1.5^(d−1) + θ(a, x)), which is exactly 0 at the origin.</summary>
[Variance("griewank")]
public sealed partial class GriewankVariance
{
    private static double Evaluate(int alternative, ReadOnlySpan<double> x) => Griewank.VaryingNoise(alternative, x);
}
