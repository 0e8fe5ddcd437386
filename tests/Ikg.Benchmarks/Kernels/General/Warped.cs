namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A squared exponential of covariates that are warped by Kumaraswamy's distribution function.</summary>
[Kernel("benchmark-warped")]
internal sealed partial class Warped
{
    [Hyperparameter(0.1, 10)]
    public double[] A { get; init; } = [1.5, 0.7, 2.2];

    [Hyperparameter(0.1, 10)]
    public double[] B { get; init; } = [0.8, 1.3, 2.5];

    [Hyperparameter(0.01, 100)]
    public double Length { get; init; } = 0.5;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double d = (Warp(x[j], j) - Warp(y[j], j)) / Length;
            sum += d * d;
        }

        return Math.Exp(-0.5 * sum);
    }

    private double Warp(double t, int j) => 1 - Math.Pow(1 - Math.Pow(t, A[j]), B[j]);
}
