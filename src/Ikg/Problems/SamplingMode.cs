namespace Ikg;

/// <summary>Which points can be sampled.</summary>
public enum SamplingMode
{
    /// <summary>Any point of the covariates' ranges.</summary>
    Anywhere,

    /// <summary>Only the rows of <see cref="Problem.Population"/>.</summary>
    Population,
}
