namespace Ikg;

/// <summary>Ties each kind to its contract and to its name in messages.</summary>
internal static class PluginKinds
{
    public static PluginKind Of<T>() =>
        typeof(T) == typeof(IKernel) ? PluginKind.Kernel
        : typeof(T) == typeof(ICost) ? PluginKind.Cost
        : typeof(T) == typeof(IVariance) ? PluginKind.Variance
        : typeof(T) == typeof(IPriorMean) ? PluginKind.PriorMean
        : typeof(T) == typeof(IDensity) ? PluginKind.Density
        : typeof(T) == typeof(IOracle) ? PluginKind.Oracle
        : typeof(T) == typeof(IEligibility) ? PluginKind.Eligibility
        : throw new ArgumentException(
            $"Ask for IKernel, ICost, IVariance, IPriorMean, IDensity, IEligibility or IOracle, not {typeof(T)}.");

    public static string Noun(this PluginKind kind) =>
        kind == PluginKind.PriorMean ? "prior mean" : kind.ToString().ToLowerInvariant();
}
