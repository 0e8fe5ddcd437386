namespace Ikg.Benchmarks.Kernels.General;

/// <summary>The covariance of a wide network with one hidden layer.</summary>
[Kernel("benchmark-arcsine")]
internal sealed partial class ArcsineNetwork
{
    [Hyperparameter(0.01, 100)]
    public double Bias { get; init; } = 0.5;

    [Hyperparameter(0.01, 100)]
    public double Weight { get; init; } = 2;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double norms = (1 + (2 * Dot(x, x))) * (1 + (2 * Dot(y, y)));
        return 2 / Math.PI * Math.Asin(2 * Dot(x, y) / Math.Sqrt(norms));
    }

    private double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = Bias;
        for (int j = 0; j < a.Length; j++)
        {
            sum += Weight * a[j] * b[j];
        }

        return sum;
    }
}
