using Ikg.Plugins.Standard;

namespace Ikg;

/// <summary>What there is to choose from, what the choice depends on, and what is known of the simulator.</summary>
public sealed record Problem
{
    /// <summary>The alternatives' names. Elsewhere an alternative is its index here, from 0.</summary>
    public required IReadOnlyList<string> Alternatives { get; init; }

    /// <summary>
    /// Numbers that describe alternatives, such as a dose: by the alternative's name, then the attribute's. Near attributes
    /// suggest near means, among alternatives that have the same ones. When null, names that are all numbers serve.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>>? Attributes { get; init; }

    /// <summary>The covariates, in the order of every <c>x</c>.</summary>
    public required IReadOnlyList<Covariate> Covariates { get; init; }

    /// <summary>Whether large or small results are good.</summary>
    public Goal Goal { get; init; }

    /// <summary>The prior; fitted by default.</summary>
    public Prior Prior { get; init; } = new();

    /// <summary>The noise variance λ of one sample. When null, the default, it is learned from the results.</summary>
    public IVariance? Noise { get; init; }

    /// <summary>
    /// Whether several alternatives may be run at one point under one seed, so that their noise cancels. If false, every
    /// trial has a seed of its own.
    /// </summary>
    public bool CommonRandomNumbers { get; init; } = true;

    /// <summary>
    /// The cost c of one sample, in the budget's units; 1 by default. When null it is learned from the costs that results
    /// report or, failing that, from the seconds that each sample takes.
    /// </summary>
    public ICost? Cost { get; init; } = new ConstantCost { Value = 1 };

    /// <summary>
    /// Rows of covariates from the population that the rule will serve. They stand in for the covariates' densities, and
    /// keep the correlations between covariates.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Population { get; init; }
}
