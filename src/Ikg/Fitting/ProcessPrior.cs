namespace Ikg.Fitting;

/// <summary>First guesses for one process's variance and length scales, and how far their logarithms may stray.</summary>
/// <param name="Share">Its variance, as a share of the results'.</param>
/// <param name="Stretch">Its length scales, as a multiple of those that the ranges suggest.</param>
/// <param name="Variance">The spread of the variance, with no members yet.</param>
/// <param name="Lengths">The same for the length scales.</param>
internal sealed record ProcessPrior(double Share, double Stretch, ParameterGroup Variance, ParameterGroup Lengths)
{
    /// <summary>Rates stray further than lengths: the ranges say little of how often a mean rises and falls.</summary>
    public ParameterGroup Rates => Lengths with
    {
        Individual = Math.Max(Lengths.Individual, 0.3),
        PerAlternative = Lengths.PerAlternative * 1.5,
        Overall = 1,
    };

    /// <summary>The whole of an independent alternative's mean.</summary>
    public static ProcessPrior Whole { get; } = new(
        Share: 1,
        Stretch: 1,
        new([], PerMember: 0.6, Individual: 0.25),
        new([], PerMember: 0.5, Individual: 0.25, PerAlternative: 0.35, Overall: 0.5));

    /// <summary>f, which moves all the alternatives together.</summary>
    public static ProcessPrior Common { get; } = new(
        Share: 1, Stretch: 2, new([], PerMember: 0, Individual: 1.5), new([], PerMember: 0, Individual: 0.8, Overall: 0.5));

    /// <summary>h, over the covariates and the attributes.</summary>
    public static ProcessPrior OverAttributes { get; } =
        Common with { Share = Math.Exp(-1), Variance = new([], PerMember: 0, Individual: 2) };

    /// <summary>g, what is left beside those. A longer guess would make a few results sure of the differences.</summary>
    public static ProcessPrior Own { get; } = new(
        Share: Math.Exp(-3),
        Stretch: 1,
        new([], PerMember: 2, Individual: 0.85),
        new([], PerMember: 0.6, Individual: 0.55, PerAlternative: 0.3, Overall: 0.5));
}
