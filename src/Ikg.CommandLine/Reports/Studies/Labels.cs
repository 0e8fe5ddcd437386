using System.Globalization;
using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>Numbers and names as the report's cells and axes show them.</summary>
internal static class Labels
{
    private const int LongestLabel = 30;

    public static string Number(double value, int digits = 3) => double.IsFinite(value) ? Wording.Figure(value, digits) : "–";

    public static string Percent(double share) =>
        !double.IsFinite(share) ? "–" : share is > 0 and < 0.005 ? "<1%" : share.ToString("0%", CultureInfo.InvariantCulture);

    public static string Value(Covariate covariate, double value) =>
        covariate.Kind == CovariateKind.Categorical ? covariate.LevelAt(value) : Number(value, 4);

    public static string Values(Covariate covariate) => covariate.Kind == CovariateKind.Categorical
        ? string.Join(", ", covariate.Levels)
        : $"{Number(covariate.Min, 10)} to {Number(covariate.Max, 10)}";

    /// <summary>Such as <c> (s)</c>, to follow a label.</summary>
    public static string Unit(ResultDefinition result) => result.Unit is { } unit ? $" ({Short(unit, 16)})" : "";

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A name cut to fit a chart. Tables give it whole.</summary>
    public static string Short(string name, int longest = LongestLabel) =>
        name.Length > longest ? name[..(longest - 1)] + "…" : name;
}
