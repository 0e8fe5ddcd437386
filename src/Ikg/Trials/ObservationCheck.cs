using Ikg.Problems;

namespace Ikg.Trials;

/// <summary>Refuses results that no model could use.</summary>
internal static class ObservationCheck
{
    /// <summary>What is wrong with a result, or null.</summary>
    public static string? Fault(SampleResult result) => result switch
    {
        { Value: not (>= -Limits.Magnitude and <= Limits.Magnitude) } =>
            FormattableString.Invariant(
                $"the value must be a finite number within ±{Limits.Magnitude:0e0}, but is {result.Value}"),
        { Variance: not (null or (>= 0 and <= Limits.Magnitude * Limits.Magnitude)) } =>
            FormattableString.Invariant($"the variance must be finite and not negative, but is {result.Variance}"),
        { Cost: not (null or (> 0 and <= Limits.Magnitude)) } =>
            FormattableString.Invariant($"the cost must be positive and finite, but is {result.Cost}"),
        _ => null,
    };

    /// <summary>The same, for a problem's kind of result.</summary>
    public static string? Fault(SampleResult result, Problem problem) => Fault(result) ?? problem.Result.Fault(result.Value);

    public static void Room(Problem problem, int alternative, int locations)
    {
        if (locations > Limits.LocationsPerAlternative)
        {
            string limit = FormattableString.Invariant($"{Limits.LocationsPerAlternative:N0}");
            throw new IkgInputException(
                $"Alternative '{problem.Alternatives[alternative]}' would have results at more than {limit} distinct "
                + "points, which is the limit. Replicates at one point do not count.");
        }
    }
}
