namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A rational quadratic in the logarithms of the covariates.</summary>
[Kernel("benchmark-log-scale")]
internal sealed partial class LogScale
{
    [Hyperparameter(0.01, 100)]
    public double[] Lengths { get; init; } = [0.5, 0.6, 0.7];

    [Hyperparameter(0.1, 100)]
    public double Shape { get; init; } = 1.7;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double d = (Math.Log2(1 + x[j]) - Math.Log2(1 + y[j])) / Lengths[j];
            sum += d * d;
        }

        return Math.Pow(1 + (sum / (2 * Shape)), -Shape);
    }
}
