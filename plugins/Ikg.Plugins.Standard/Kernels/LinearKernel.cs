namespace Ikg.Plugins.Standard;

/// <summary>offset + Σ (x − origin)(y − origin) / scale², for means that are linear in the covariates.</summary>
[Kernel("linear")]
public sealed partial class LinearKernel
{
    /// <summary>The variance at the origin, as a share of the prior variance.</summary>
    [Hyperparameter(1e-6, 1e6)]
    public double Offset { get; init; } = 1;

    /// <summary>
    /// The distance over which the mean moves by a prior standard deviation: one value, or one for each covariate.
    /// </summary>
    [Hyperparameter(1e-9, 1e9)]
    public double[] Scales { get; init; } = [1];

    /// <summary>The point where the variance is least: one value, or one for each covariate.</summary>
    public double[] Origin { get; init => field = Require.Each(value, Require.Finite); } = [0];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = Offset;
        for (int j = 0; j < x.Length; j++)
        {
            double origin = Origin[Origin.Length == 1 ? 0 : j], scale = Scales[Scales.Length == 1 ? 0 : j];
            sum += (x[j] - origin) * (y[j] - origin) / (scale * scale);
        }

        return sum;
    }
}
