namespace Ikg;

/// <summary>The distribution γ of one covariate.</summary>
public interface IDensity : IPlugin
{
    /// <summary>
    /// The value below which the covariate falls with the given probability. The engine clamps it to the range, and
    /// for a discrete range rounds it to the nearest whole number.
    /// </summary>
    /// <exception cref="IkgInputException">The settings do not fit the range.</exception>
    double Quantile(double probability, CovariateRange range);
}
