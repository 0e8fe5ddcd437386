using System.Diagnostics.CodeAnalysis;

namespace Ikg;

/// <summary>What sort of values a covariate takes.</summary>
public enum CovariateKind
{
    /// <summary>Any number in a range.</summary>
    Continuous,

    /// <summary>Whole numbers in a range.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "The word is the mathematician's, as in a spec.")]
    Integer,

    /// <summary>One of several unordered levels, passed as the level's index.</summary>
    Categorical,
}
