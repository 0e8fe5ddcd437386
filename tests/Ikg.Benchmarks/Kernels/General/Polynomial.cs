namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A power of the inner product.</summary>
[Kernel("benchmark-polynomial")]
internal sealed partial class Polynomial
{
    public int Degree { get; init; } = 3;

    [Hyperparameter(0.01, 100)]
    public double Offset { get; init; } = 1;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double dot = 0;
        for (int j = 0; j < x.Length; j++)
        {
            dot += x[j] * y[j];
        }

        return Math.Pow(Offset + dot, Degree);
    }
}
