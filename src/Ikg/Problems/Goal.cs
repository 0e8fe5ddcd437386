namespace Ikg;

/// <summary>Which way the results should go.</summary>
public enum Goal
{
    /// <summary>The alternative with the largest mean is best.</summary>
    Maximize,

    /// <summary>The alternative with the smallest mean is best.</summary>
    Minimize,
}
