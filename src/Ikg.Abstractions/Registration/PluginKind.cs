namespace Ikg;

/// <summary>What a plugin is for. Names are unique within a kind.</summary>
public enum PluginKind
{
    /// <summary>An <see cref="IKernel"/>.</summary>
    Kernel,

    /// <summary>An <see cref="ICost"/>.</summary>
    Cost,

    /// <summary>An <see cref="IVariance"/>.</summary>
    Variance,

    /// <summary>An <see cref="IPriorMean"/>.</summary>
    PriorMean,

    /// <summary>An <see cref="IDensity"/>.</summary>
    Density,

    /// <summary>An <see cref="IOracle"/>.</summary>
    Oracle,

    /// <summary>An <see cref="IEligibility"/>.</summary>
    Eligibility,
}
