using System.Diagnostics.CodeAnalysis;
using Ikg.Problems;

namespace Ikg;

/// <summary>Something that is observed before choosing, and on which the best choice depends.</summary>
public sealed class Covariate
{
    private Covariate(string name, CovariateKind kind, double min, double max, IReadOnlyList<string> levels, IDensity? density)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new IkgInputException("A covariate has no name.");
        }

        if (!double.IsFinite(max - min))
        {
            throw Errors.Input($"Covariate '{name}' needs a finite min and max, but has {min} and {max}.");
        }

        if (min > max)
        {
            throw Errors.Input($"Covariate '{name}' has an empty range: min {min} is above max {max}.");
        }

        (Name, Kind, Min, Max, Levels, Density) = (name, kind, min, max, levels, density);
    }

    /// <summary>The name used in files and reports.</summary>
    public string Name { get; }

    /// <summary>What sort of values it takes.</summary>
    public CovariateKind Kind { get; }

    /// <summary>The smallest value; 0 for a categorical covariate.</summary>
    public double Min { get; }

    /// <summary>The largest value; for a categorical covariate, the index of the last level that is not retired.</summary>
    public double Max { get; }

    /// <summary>A categorical covariate's levels, with any retired ones last; empty for the other kinds.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>The levels that only earlier trials have. They lie outside the range, and nothing is allowed at them.</summary>
    public IReadOnlyList<string> RetiredLevels => [.. Levels.Where((_, level) => level > Max)];

    /// <summary>How often each value occurs where the rule will be used; uniform when null.</summary>
    public IDensity? Density { get; }

    /// <summary>Whether equal differences or equal ratios of it count alike.</summary>
    public Scale Scale { get; private set; }

    /// <summary>A note for people, which reports show.</summary>
    public string? Description { get; private set; }

    internal CovariateRange Range => new(Min, Max, Kind != CovariateKind.Continuous);

    internal double Width => Max - Min;

    /// <summary>The range's length on the covariate's scale.</summary>
    internal double Extent => Position(Max) - Position(Min);

    /// <summary>A covariate that takes any value in a range. Equal ends make it fixed.</summary>
    /// <exception cref="IkgInputException">The name is blank, or the range is empty or not finite.</exception>
    public static Covariate Continuous(string name, double min, double max, IDensity? density = null) =>
        new(name, CovariateKind.Continuous, min, max, [], density);

    /// <summary>A covariate that takes the whole numbers from <paramref name="min"/> to <paramref name="max"/>.</summary>
    /// <exception cref="IkgInputException">The name is blank, or the range is empty.</exception>
    [SuppressMessage("Naming", "CA1720", Justification = "The word is the mathematician's, as in a spec.")]
    public static Covariate Integer(string name, long min, long max, IDensity? density = null) =>
        new(name, CovariateKind.Integer, min, max, [], density);

    /// <summary>A covariate that takes one of several unordered levels. Plugins and rules see the level's index.</summary>
    /// <exception cref="IkgInputException">The name is blank, or the levels are missing, blank or repeated.</exception>
    public static Covariate Categorical(string name, IReadOnlyList<string> levels, IDensity? density = null)
    {
        ArgumentNullException.ThrowIfNull(levels);
        ProblemCheck.Names(levels, $"levels of covariate '{name}'", 1, Limits.Levels);
        return new(name, CovariateKind.Categorical, 0, levels.Count - 1, [.. levels], density);
    }

    /// <summary>
    /// The same covariate on a log scale, for a size or a rate that spans orders of magnitude. Its default density is then
    /// log-uniform, and lengths along it are in natural logarithms. Values stay in its own units everywhere.
    /// </summary>
    /// <exception cref="IkgInputException">It has levels, or its range is not positive.</exception>
    public Covariate OnLogScale() => Kind != CovariateKind.Categorical && Min > 0
        ? new(Name, Kind, Min, Max, Levels, Density) { Scale = Scale.Log, Description = Description }
        : throw Errors.Input(
            $"Covariate '{Name}' cannot have a log scale: {(Levels.Count > 0 ? "it has levels" : "its min must be above 0")}.");

    /// <summary>The same covariate with a note for people.</summary>
    public Covariate WithDescription(string? description) =>
        new(Name, Kind, Min, Max, Levels, Density) { Scale = Scale, Description = description };

    /// <summary>The same covariate with further levels that are retired. Its density does not cover them.</summary>
    /// <exception cref="IkgInputException">It has no levels, or a name is blank or repeated.</exception>
    public Covariate WithRetiredLevels(params IReadOnlyList<string> levels)
    {
        ArgumentNullException.ThrowIfNull(levels);
        if (Kind != CovariateKind.Categorical)
        {
            throw Errors.Input($"Covariate '{Name}' has no levels, so it can have no retired ones.");
        }

        ProblemCheck.Names([.. Levels, .. levels], $"levels of covariate '{Name}'", 1, Limits.Levels);
        return new(Name, Kind, Min, Max, [.. Levels, .. levels], Density) { Description = Description };
    }

    /// <summary>The name of the level with an index, or of the nearest.</summary>
    internal string LevelAt(double value) => Levels[(int)Math.Clamp(Math.Round(value), 0, Levels.Count - 1)];

    /// <summary>A value on the covariate's scale.</summary>
    internal double Position(double value) => Scale == Scale.Log ? Math.Log(value) : value;

    /// <summary>The value that lies a step further on the covariate's scale.</summary>
    internal double Move(double value, double step) => Scale == Scale.Log ? value * Math.Exp(step) : value + step;

    /// <summary>The derivative of a value in its position.</summary>
    internal double Stretch(double value) => Scale == Scale.Log ? value : 1;

    /// <summary>The value below which a share of the default density lies, before any rounding.</summary>
    internal double AtShare(double share) => Move(Range.Lower, share * (Position(Range.Upper) - Position(Range.Lower)));

    /// <summary>The allowed value nearest to <paramref name="value"/>.</summary>
    internal double Snap(double value) =>
        Math.Clamp(Kind == CovariateKind.Continuous ? value : Math.Round(value), Min, Max) + 0.0;
}
