namespace Ikg.Likelihoods;

/// <summary>How a result depends on the latent value η that the Gaussian process models.</summary>
internal interface ILikelihood
{
    /// <summary>Its name in a rule's file.</summary>
    string Name { get; }

    /// <summary>Whether results are η plus normal noise, so that they need no approximation.</summary>
    bool IsGaussian { get; }

    /// <summary>The mean result at η: the inverse of the link function.</summary>
    double Mean(double latent);

    /// <summary>The η that some results suggest, which is finite even if they are all 0.</summary>
    double Link(double mean, int count);

    /// <summary>The slope of <see cref="Mean"/> across one standard deviation either side of η.</summary>
    double Slope(double latent, double deviation);

    /// <summary>The variance of one result as a measurement of η, given that of the noise model and the slope.</summary>
    double WorkingVariance(double noise, double slope);

    /// <summary>The normal reading of η that stands for the results at one site, given what all others predict of η.</summary>
    /// <param name="results">The results.</param>
    /// <param name="noise">The variance of their mean under the noise model.</param>
    /// <param name="predicted">The mean of η given all other results.</param>
    /// <param name="variance">Its variance.</param>
    GaussianSite Approximate(ReadOnlySpan<double> results, double noise, double predicted, double variance);
}
