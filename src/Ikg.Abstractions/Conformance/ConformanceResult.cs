namespace Ikg;

/// <summary>The outcome of one check.</summary>
/// <param name="Check">What was checked, such as <c>symmetry</c>.</param>
/// <param name="Failure">The first thing found wrong, and where; null if the check passed.</param>
public sealed record ConformanceResult(string Check, string? Failure)
{
    /// <summary>Something that does not fail the check, but that the plugin's author should know; or null.</summary>
    public string? Warning { get; init; }
}
