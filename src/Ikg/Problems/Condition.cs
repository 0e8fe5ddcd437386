namespace Ikg;

/// <summary>The values of one covariate at which an alternative is allowed.</summary>
public sealed class Condition
{
    private Condition(string covariate, double? min, double? max, IReadOnlyList<string>? levels) =>
        (Covariate, Min, Max, Levels) = (covariate, min, max, levels);

    /// <summary>The covariate's name.</summary>
    public string Covariate { get; }

    /// <summary>The smallest value allowed, if there is one.</summary>
    public double? Min { get; }

    /// <summary>The largest value allowed, if there is one.</summary>
    public double? Max { get; }

    /// <summary>The levels allowed; null for a number.</summary>
    public IReadOnlyList<string>? Levels { get; }

    /// <summary>Allows the numbers between two ends, both included. An end that is null is open.</summary>
    public static Condition Between(string covariate, double? min = null, double? max = null) => new(covariate, min, max, null);

    /// <summary>Allows some levels of a categorical covariate.</summary>
    public static Condition OneOf(string covariate, params IReadOnlyList<string> levels) =>
        new(covariate, null, null, [.. levels]);
}
