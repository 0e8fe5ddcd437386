namespace Ikg.Plugins.Standard;

/// <summary>Every value in the range is equally likely. The default.</summary>
[Density("uniform")]
public sealed partial class UniformDensity
{
    private static double Quantile(double probability, CovariateRange range) =>
        range.Lower + (probability * (range.Upper - range.Lower));
}
