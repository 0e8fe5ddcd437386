using MathNet.Numerics.Distributions;

namespace Ikg.Plugins.Standard;

/// <summary>A normal distribution, cut off at the ends of the range.</summary>
[Density("truncated-normal")]
public sealed partial class TruncatedNormalDensity
{
    /// <summary>The mean before the cut; the middle of the range if left out.</summary>
    public double? Mean { get; init => field = value is { } mean ? Require.Finite(mean) : null; }

    /// <summary>The standard deviation before the cut; a quarter of the range if left out.</summary>
    public double? StandardDeviation { get; init => field = value is { } deviation ? Require.Positive(deviation) : null; }

    private double Quantile(double probability, CovariateRange range)
    {
        double width = range.Upper - range.Lower;
        if (width == 0)
        {
            return range.Lower;
        }

        double mean = Mean ?? range.Lower + (width / 2), deviation = StandardDeviation ?? width / 4;

        // Probabilities keep their digits only in the lower tail, so a range above the mean is mirrored.
        double scale = range.Lower > mean ? -deviation : deviation;
        double from = Normal.CDF(0, 1, (range.Lower - mean) / scale), to = Normal.CDF(0, 1, (range.Upper - mean) / scale);
        if (Math.Max(from, to) < 1e-290)
        {
            throw new IkgInputException(FormattableString.Invariant(
                $"The density 'truncated-normal' ({mean} ± {deviation}) has no weight from {range.Min} to {range.Max}."));
        }

        double x = mean + (scale * Normal.InvCDF(0, 1, ((1 - probability) * from) + (probability * to)));
        return Math.Clamp(x, range.Lower, range.Upper);
    }
}
