namespace Ikg.Plugins.Standard;

/// <summary>Π exp(−t² / (2 length²)) cos(frequency t) with t = x − y, for means that rise and fall.</summary>
[Kernel("wave")]
public sealed partial class Wave
{
    /// <summary>The distance over which the wave fades along each covariate; from the ranges if left out.</summary>
    [Hyperparameter(0, double.PositiveInfinity, Unit = CovariateUnit.Length)]
    public double[] Lengths { get; init; } = [];

    /// <summary>The wave's radians per unit of each covariate; from the ranges if left out.</summary>
    [Hyperparameter(0, double.PositiveInfinity, Unit = CovariateUnit.Rate)]
    public double[] Frequencies { get; init; } = [];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double squares = 0, wave = 1;
        for (int j = 0; j < x.Length; j++)
        {
            double t = x[j] - y[j], scaled = t / Lengths[j];
            squares += scaled * scaled;
            wave *= Math.Cos(Frequencies[j] * t);
        }

        return Math.Exp(-0.5 * squares) * wave;
    }
}
