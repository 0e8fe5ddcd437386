namespace Ikg.Benchmarks.Kernels.General;

/// <summary>A length scale that grows along each covariate.</summary>
[Kernel("benchmark-gibbs")]
internal sealed partial class Gibbs
{
    [Hyperparameter(0.01, 100)]
    public double Length { get; init; } = 0.5;

    [Hyperparameter(-5, 5)]
    public double Growth { get; init; } = 0.8;

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double factor = 1, sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double a = Length * Math.Exp(Growth * x[j]), b = Length * Math.Exp(Growth * y[j]), squares = (a * a) + (b * b);
            factor *= Math.Sqrt(2 * a * b / squares);
            sum += (x[j] - y[j]) * (x[j] - y[j]) / squares;
        }

        return factor * Math.Exp(-sum);
    }
}
