namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A squared exponential after a fitted triangular map, with scratch space.</summary>
[Kernel("benchmark-rotated")]
internal sealed partial class Rotated
{
    [Hyperparameter(-10, 10)]
    public double[] Map { get; init; } = [2, 0.5, 1.5, -0.3, 0.4, 1.8];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Span<double> a = stackalloc double[x.Length], b = stackalloc double[y.Length];
        Apply(x, a);
        Apply(y, b);
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }

        return Math.Exp(-0.5 * sum);
    }

    private void Apply(ReadOnlySpan<double> point, Span<double> image)
    {
        image.Clear();
        for (int i = 0; i < point.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                image[i] += Map[(i * (i + 1) / 2) + j] * point[j];
            }
        }
    }
}
