using System.Runtime.CompilerServices;

namespace Ikg.Plugins.Standard;

/// <summary>Checks a setting as it is assigned.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerMemberName] string setting = "") => That(true, value, setting, "finite");

    public static double Positive(double value, [CallerMemberName] string setting = "") =>
        That(value > 0, value, setting, "positive and finite");

    public static double NotNegative(double value, [CallerMemberName] string setting = "") =>
        That(value >= 0, value, setting, "finite and not negative");

    /// <summary>A copy of a list that is not empty and whose every value passes the check.</summary>
    public static double[] Each(double[] values, Func<double, string, double> check, [CallerMemberName] string setting = "") =>
        values is { Length: > 0 }
            ? [.. values.Select(value => check(value, setting))]
            : throw new ArgumentException($"{setting} needs at least one value.");

    private static double That(bool holds, double value, string setting, string rule) => holds && double.IsFinite(value)
        ? value
        : throw new ArgumentException(FormattableString.Invariant($"{setting} must be {rule}, not {value}."));
}
