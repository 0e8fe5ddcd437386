namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A product of cosines.</summary>
[Kernel("benchmark-cosines")]
internal sealed partial class Cosines
{
    [Hyperparameter(0.01, 100)]
    public double[] Periods { get; init; } = [0.7, 1.1, 0.4];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double product = 1;
        for (int j = 0; j < x.Length; j++)
        {
            product *= Math.Cos(2 * Math.PI * (x[j] - y[j]) / Periods[j]);
        }

        return product;
    }
}
