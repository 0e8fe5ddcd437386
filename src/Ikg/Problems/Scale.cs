namespace Ikg;

/// <summary>Whether equal differences or equal ratios of a quantity count alike.</summary>
public enum Scale
{
    /// <summary>Equal differences count alike.</summary>
    Linear,

    /// <summary>Equal ratios count alike. Every value must be positive.</summary>
    Log,
}
