namespace Ikg.Generators.Model;

/// <summary>The plugin attributes. Kind K has the attribute <c>Ikg.KAttribute</c> and the contract <c>Ikg.IK</c>.</summary>
internal enum PluginKind
{
    Kernel,
    Cost,
    Variance,
    PriorMean,
    Density,
    Oracle,
    Eligibility,
}

internal static class PluginKinds
{
    public static IReadOnlyList<PluginKind> All { get; } = (PluginKind[])Enum.GetValues(typeof(PluginKind));

    public static string AttributeName(this PluginKind kind) => $"Ikg.{kind}Attribute";

    public static string ContractName(this PluginKind kind) => $"Ikg.I{kind}";

    public static bool IsFormula(this PluginKind kind) =>
        kind is not (PluginKind.Density or PluginKind.Oracle or PluginKind.Eligibility);
}
