namespace Ikg.Benchmarks.Kernels.General;

/// <summary>The sums of the products of one, two and more covariates' kernels, by a recurrence in scratch space.</summary>
[Kernel("benchmark-additive")]
internal sealed partial class Additive
{
    [Hyperparameter(0.01, 100)]
    public double[] Lengths { get; init; } = [0.5, 0.6, 0.7];

    [Hyperparameter(0, 10)]
    public double[] Orders { get; init; } = [0.2, 0.1, 0.1];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Span<double> sums = stackalloc double[x.Length + 1];
        sums.Clear();
        sums[0] = 1;
        for (int j = 0; j < x.Length; j++)
        {
            double d = (x[j] - y[j]) / Lengths[j], z = Math.Exp(-0.5 * d * d);
            for (int k = j + 1; k >= 1; k--)
            {
                sums[k] += z * sums[k - 1];
            }
        }

        double total = 0;
        for (int k = 0; k < x.Length; k++)
        {
            total += Orders[k] * sums[k + 1];
        }

        return total;
    }
}
