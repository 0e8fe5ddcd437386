namespace Ikg;

/// <summary>How a hyperparameter changes when its covariate is measured in other units.</summary>
public enum CovariateUnit
{
    /// <summary>Not at all, or in a way that is not stated.</summary>
    None,

    /// <summary>Like the covariate: a width, a period or a length scale.</summary>
    Length,

    /// <summary>Like its reciprocal: a frequency or a rate of decay.</summary>
    Rate,
}
