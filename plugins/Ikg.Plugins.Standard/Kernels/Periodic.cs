namespace Ikg.Plugins.Standard;

/// <summary>exp(−2 Σ sin²(π (x − y) / period) / width²), for means that repeat.</summary>
[Kernel("periodic")]
public sealed partial class Periodic
{
    /// <summary>The distance after which the mean repeats, in the covariates' units.</summary>
    public double Period { get; init => field = Require.Positive(value); } = 1;

    /// <summary>How slowly the mean varies within a period: one value, or one for each covariate.</summary>
    [Hyperparameter(0.01, 1000)]
    public double[] Widths { get; init; } = [1];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double s = Math.Sin(Math.PI * (x[j] - y[j]) / Period) / Widths[Widths.Length == 1 ? 0 : j];
            sum += s * s;
        }

        return Math.Exp(-2 * sum);
    }
}
