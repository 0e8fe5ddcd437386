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

    /// <summary><c>prs</c>: a uniformly random alternative and point.</summary>
    public static IPolicy PureRandom { get; } = new PureRandomPolicy();

    /// <summary>Every built-in policy.</summary>
    public static IReadOnlyList<IPolicy> All { get; } = [Default, StochasticGradient, StochasticGradientIgnoringCost, PureRandom];
}
