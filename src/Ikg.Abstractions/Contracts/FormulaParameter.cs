namespace Ikg;

/// <summary>One value of a formula that can be fitted.</summary>
/// <param name="Name">Its name in reports, such as <c>shape</c> or <c>widths[1]</c>.</param>
/// <param name="Value">The value that the plugin was given; 1 for a length scale, which the prior sets.</param>
/// <param name="Min">The smallest value allowed.</param>
/// <param name="Max">The largest value allowed.</param>
/// <param name="LengthScaleOf">For a length scale, the index of its covariate.</param>
public readonly record struct FormulaParameter(string Name, double Value, double Min, double Max, int? LengthScaleOf = null)
{
    /// <summary>For a hyperparameter that is a length in the units of a covariate, the index of that covariate.</summary>
    public int? LengthOf { get; init; }

    /// <summary>For a hyperparameter that is a rate, 1 / length, the index of its covariate.</summary>
    public int? RateOf { get; init; }

    /// <summary>Whether a length or a rate was given no value, so that <see cref="Value"/> only holds its place.</summary>
    public bool IsUnstated { get; init; }

    /// <summary>The length scale of a radial kernel along one covariate.</summary>
    public static FormulaParameter LengthScale(int covariate) =>
        new(FormattableString.Invariant($"lengthScales[{covariate}]"), 1, 0, double.PositiveInfinity, covariate);
}
