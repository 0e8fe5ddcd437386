namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A table of correlations between four levels, times a squared exponential in the other covariates.</summary>
[Kernel("benchmark-level-table")]
internal sealed partial class LevelTable
{
    private static readonly double[,] Table =
        { { 1, 0.5, 0.2, 0.1 }, { 0.5, 1, 0.4, 0.2 }, { 0.2, 0.4, 1, 0.6 }, { 0.1, 0.2, 0.6, 1 } };

    [Hyperparameter(0.01, 100)]
    public double Length { get; init; } = 0.5;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 1; j < x.Length; j++)
        {
            double d = (x[j] - y[j]) / Length;
            sum += d * d;
        }

        return Table[(int)(3.99 * x[0]), (int)(3.99 * y[0])] * Math.Exp(-0.5 * sum);
    }
}
