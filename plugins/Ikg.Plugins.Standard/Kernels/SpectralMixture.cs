namespace Ikg.Plugins.Standard;

/// <summary>
/// Σ weight Π exp(−2 (π bandwidth t)²) cos(2π frequency t) with t = (x − y) / unit, for means that nearly repeat.
/// </summary>
/// <remarks>Wilson and Adams's kernel, with the weights scaled to sum to 1.</remarks>
[Kernel("spectral-mixture")]
public sealed partial class SpectralMixture
{
    /// <summary>Each component's share of the variance.</summary>
    [Hyperparameter(1e-4, 1e4)]
    public double[] Weights { get; init; } = [1, 0.5];

    /// <summary>Each component's cycles per unit.</summary>
    [Hyperparameter(1e-4, 1e3)]
    public double[] Frequencies { get; init; } = [0.1, 1];

    /// <summary>The standard deviation of each component's frequency.</summary>
    [Hyperparameter(1e-4, 1e3)]
    public double[] Bandwidths { get; init; } = [0.3, 0.3];

    /// <summary>The distance that frequencies are counted over: one value, or one for each covariate.</summary>
    public double[] Units { get; init => field = Require.Each(value, Require.Positive); } = [1];

    private double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        // Running to the longest list makes lists of unequal length an error, where the shortest would drop components.
        int components = Math.Max(Weights.Length, Math.Max(Frequencies.Length, Bandwidths.Length));
        double sum = 0, total = 0;
        for (int q = 0; q < components; q++)
        {
            double squares = 0, wave = 1;
            for (int j = 0; j < x.Length; j++)
            {
                double angle = Math.Tau * (x[j] - y[j]) / Units[Units.Length == 1 ? 0 : j];
                squares += angle * angle;
                wave *= Math.Cos(Frequencies[q] * angle);
            }

            sum += Weights[q] * wave * Math.Exp(-0.5 * Bandwidths[q] * Bandwidths[q] * squares);
            total += Weights[q];
        }

        return sum / total;
    }
}
