using Ikg.Sampling;

namespace Ikg;

/// <summary>The built-in policies.</summary>
public static class Policies
{
    /// <summary><c>ikg</c>, the default: IKG with a search that needs no tuning.</summary>
    public static IPolicy Default { get; } = new IkgPolicy();

    /// <summary><c>ikg-sga</c>: the paper's IKG, by stochastic gradient ascent.</summary>
    public static IPolicy StochasticGradient { get; } = new StochasticGradientPolicy(ignoreCost: false);

    /// <summary><c>ikg-sga-ci</c>: <see cref="StochasticGradient"/> in the belief that every cost is 1.</summary>
    public static IPolicy StochasticGradientIgnoringCost { get; } = new StochasticGradientPolicy(ignoreCost: true);

    /// <summary><c>ikg-saa</c>: the paper's IKG, by a quasi-Newton search on one large set of nodes.</summary>
    public static IPolicy SampleAverage { get; } = new SampleAveragePolicy();

    /// <summary><c>ikg-rc</c>: IKG with no search, which only ranks one random point for each alternative.</summary>
    public static IPolicy RandomCandidates { get; } = new RandomCandidatePolicy();

    /// <summary><c>prs</c>: a uniformly random alternative and point.</summary>
    public static IPolicy PureRandom { get; } = new PureRandomPolicy();

    /// <summary><c>levi</c>: among finite contexts, the sample that gains most in its own context.</summary>
    public static IPolicy Levi { get; } = new LeviPolicy();

    /// <summary><c>gp-c-ocba</c>: among finite contexts, one side of the closest contest.</summary>
    public static IPolicy ContextualOcba { get; } = new ContextualOcbaPolicy();

    /// <summary>Every built-in policy.</summary>
    public static IReadOnlyList<IPolicy> All { get; } =
    [
        Default, StochasticGradient, StochasticGradientIgnoringCost, SampleAverage, RandomCandidates, BinnedElimination(),
        PureRandom, Levi, ContextualOcba,
    ];

    /// <summary><c>bse</c>: uniformly random points, with successive elimination of alternatives in each bin of a grid.</summary>
    /// <param name="bins">
    /// The bins m along each covariate. When null, up to 10, so that a bin gets about one sample of each alternative;
    /// <see cref="Comparison.TuneBinsAsync"/> finds the best by trial.
    /// </param>
    /// <param name="resultRange">How far results spread, which scales them to [0, 1]; the spread so far when null.</param>
    /// <exception cref="IkgInputException">A value is not positive.</exception>
    public static IPolicy BinnedElimination(int? bins = null, double? resultRange = null) =>
        new BinnedEliminationPolicy(bins, resultRange);
}
