namespace Ikg;

/// <summary>Where to check a plugin.</summary>
public sealed record ConformanceOptions
{
    /// <summary>
    /// The range of each covariate that the plugin is meant for; a density is checked on each in turn. When null, a formula
    /// is checked from 0 to 1 in the three lowest dimensions that it accepts.
    /// </summary>
    public IReadOnlyList<CovariateRange>? Ranges { get; init; }

    /// <summary>The number of alternatives. When null, a function is checked for as many as it accepts, up to three.</summary>
    public int? Alternatives { get; init; }

    /// <summary>Where to make further instances of a plugin that needs services or other plugins.</summary>
    public PluginCatalog? Catalog { get; init; }

    /// <summary>Fixes the test points.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Whether given ranges are real ones, at whose ends the plugin must have values.</summary>
    internal bool EndsAreMeant { get; init; } = true;

    internal void Validate()
    {
        if (Ranges is { Count: 0 }
            || Ranges?.All(range => range.Min <= range.Max && double.IsFinite(range.Max - range.Min)) == false)
        {
            throw new IkgInputException("A check needs at least one covariate, and finite ranges with the minimum first.");
        }

        if (Alternatives < 1)
        {
            throw new IkgInputException("A check needs at least one alternative.");
        }
    }
}
