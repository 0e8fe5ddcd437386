namespace Ikg;

/// <summary>
/// What is believed of each alternative's mean before sampling: a Gaussian process. When it is fitted, the values given
/// here are first guesses, and those left out come from the data.
/// </summary>
public sealed record Prior
{
    /// <summary>The kernel. When null it is <c>Kernels.Auto()</c>, or Matérn 5/2 in a fixed prior.</summary>
    public IKernel? Kernel { get; init; }

    /// <summary>Whether to fit the mean, variance, length scales and hyperparameters as results arrive.</summary>
    public bool Fit { get; init; } = true;

    /// <summary>
    /// Whether a fitted prior may let the alternatives learn from each other's results. If false, each has a process of its
    /// own, and every trial a seed of its own.
    /// </summary>
    public bool Sharing { get; init; } = true;

    /// <summary>The prior mean m(x). When null it is a fitted constant, or 0 in a fixed prior.</summary>
    public IPriorMean? Mean { get; init; }

    /// <summary>The prior variance τ², which multiplies the kernel. When null it is fitted, or 1 in a fixed prior.</summary>
    public double? Variance { get; init; }

    /// <summary>A radial kernel's length scales ℓ, one per covariate in its units. When null they follow the ranges.</summary>
    public IReadOnlyList<double>? LengthScales { get; init; }
}
