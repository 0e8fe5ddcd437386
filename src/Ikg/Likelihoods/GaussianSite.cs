namespace Ikg.Likelihoods;

/// <summary>A normal reading of η that takes the place of a likelihood term.</summary>
/// <param name="Value">What it reads.</param>
/// <param name="Variance">The variance of its error.</param>
/// <param name="LogScale">The log probability of the results, less the log density of the reading.</param>
internal readonly record struct GaussianSite(double Value, double Variance, double LogScale = 0);
