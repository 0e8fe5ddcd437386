namespace Ikg.Generators.Tests.Formulas.Support;

/// <summary>Wraps a formula's members in a plugin of the kind that its method's name calls for.</summary>
internal static class PluginSource
{
    public const string Evaluate = "double Evaluate(int alternative, ReadOnlySpan<double> x)";
    public const string Covariance = "double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)";
    public const string Correlation = "double Correlation(double r)";

    public static string Of(string members, string name = "Plugin") =>
        $"[{(members.Contains("double Evaluate(") ? "PriorMean" : "Kernel")}(\"{name.ToLowerInvariant()}\")]\n"
        + $"public sealed partial class {name}\n{{\n{members}\n}}\n";
}
