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

    /// <summary>Where an alternative is allowed, by its name: only where all of its conditions hold.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Condition>>? Where { get; init; }

    /// <summary>A further test of where alternatives are allowed, for what <see cref="Where"/> cannot say.</summary>
    public IEligibility? Eligibility { get; init; }

    /// <summary>The names of the alternatives that are allowed nowhere. Their results still inform the others.</summary>
    public IReadOnlyList<string> Retired { get; init; } = [];

    /// <summary>The covariates, in the order of every <c>x</c>.</summary>
    public required IReadOnlyList<Covariate> Covariates { get; init; }

    /// <summary>Whether large or small results are good.</summary>
    public Goal Goal { get; init; }

    /// <summary>What a sample's value is.</summary>
    public ResultDefinition Result { get; init; } = new();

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

    /// <summary>
    /// What each row of the population holds besides its covariates, by column. A request for a sample of the row carries it.
    /// </summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>>? PopulationColumns { get; init; }

    /// <summary>Whether any point can be sampled, or only the population's rows.</summary>
    public SamplingMode Sampling { get; init; }

    /// <summary>A note for people, which reports show.</summary>
    public string? Description { get; init; }

    /// <summary>Such notes on alternatives, by name.</summary>
    public IReadOnlyDictionary<string, string>? AlternativeDescriptions { get; init; }
}
