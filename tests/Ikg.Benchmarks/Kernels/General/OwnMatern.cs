namespace Ikg.Benchmarks.Kernels.General;

/// <summary>Matérn 3/2 with its own length scales.</summary>
[Kernel("benchmark-own-matern")]
internal sealed partial class OwnMatern
{
    [Hyperparameter(0.01, 100)]
    public double[] Lengths { get; init; } = [0.5, 0.6, 0.7];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            sum += Math.Pow((x[j] - y[j]) / Lengths[j], 2);
        }

        double s = Math.Sqrt(3 * sum);
        return (1 + s) * Math.Exp(-s);
    }
}
