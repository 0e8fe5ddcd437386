namespace Ikg;

/// <summary>A patient, a job or the like that is here to be sampled.</summary>
/// <param name="X">Its covariates; a categorical one is the index of its level.</param>
public sealed record GivenCase(IReadOnlyList<double> X)
{
    /// <summary>Its number in a sampled population, from 1. When null, it is a row with these covariates.</summary>
    public int? Row { get; init; }

    /// <summary>Where it came from, such as a file and line. It starts any error's message.</summary>
    public string? Source { get; init; }
}
