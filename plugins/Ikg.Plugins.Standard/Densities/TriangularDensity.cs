namespace Ikg.Plugins.Standard;

/// <summary>Rises in a straight line from one end of the range to the mode, and falls to the other end.</summary>
[Density("triangular")]
public sealed partial class TriangularDensity
{
    /// <summary>The most likely value; the middle of the range if left out.</summary>
    public double? Mode { get; init; }

    private double Quantile(double probability, CovariateRange range)
    {
        double width = range.Upper - range.Lower;
        double mode = Mode ?? range.Lower + (width / 2);
        if (!(mode >= range.Min && mode <= range.Max))
        {
            throw new IkgInputException(FormattableString.Invariant(
                $"The mode of the density 'triangular' is {mode}, outside the covariate's range, {range.Min} to {range.Max}."));
        }

        double shareBelow = width > 0 ? (mode - range.Lower) / width : 0;
        return probability < shareBelow
            ? range.Lower + (width * Math.Sqrt(probability * shareBelow))
            : range.Upper - (width * Math.Sqrt((1 - probability) * (1 - shareBelow)));
    }
}
