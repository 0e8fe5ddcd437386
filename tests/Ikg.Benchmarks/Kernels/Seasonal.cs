namespace Ikg.Benchmarks.Kernels;

/// <summary>A user's general kernel, whose cost is a sine for each covariate.</summary>
[Kernel("benchmark-seasonal")]
internal sealed partial class Seasonal
{
    public double Period { get; init; } = 0.4;

    [Hyperparameter(0.05, 20)]
    public double[] Widths { get; init; } = [1, 1];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double s = Math.Sin(Math.PI * (x[j] - y[j]) / Period) / Widths[j];
            sum += s * s;
        }

        return Math.Exp(-2 * sum);
    }
}
