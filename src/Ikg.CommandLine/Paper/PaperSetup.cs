using Ikg.Plugins.Problems;
using Ikg.Sampling;

namespace Ikg.CommandLine.Paper;

/// <summary>One of the paper's problems at one size, with its fixed prior.</summary>
internal sealed record PaperSetup(
    string Problem, int Dimension, int Budget, bool VaryingNoise = false, bool EstimateNoise = false)
{
    public const int Steps = 10;

    /// <summary>The bins m that the authors' tuning chose for <c>bse</c>. They did not run it on P3.</summary>
    private int? AuthorsBins => (Problem, Dimension) switch
    {
        ("p1", 1) => 6,
        ("p2", 1) => 8,
        ("p1" or "p2", 3) => 5,
        ("p1", 5) => 3,
        ("p2", 5) => 2,
        ("p1" or "p2", 7) => 1,
        _ => null,
    };

    public string DescribeNoise() => $"{(VaryingNoise ? "varying" : "constant")} {(EstimateNoise ? "estimated" : "known")}";

    public Comparison CreateComparison(int seed)
    {
        (Problem problem, IOracle oracle, _) = BuiltInProblems.Create(Problem, Dimension, fixedPrior: true);
        var options =
            new ComparisonOptions { Run = new() { Budget = Budget }, Seed = seed, Steps = Steps, EstimateNoise = EstimateNoise };
        return VaryingNoise
            ? new Comparison(problem with { Noise = new GriewankVariance() }, new GriewankOracle { VaryingNoise = true }, options)
            : new Comparison(problem, oracle, options);
    }

    /// <summary>The policy as the authors set it up for this problem.</summary>
    public IPolicy Configure(IPolicy policy) =>
        policy is BinnedEliminationPolicy ? Policies.BinnedElimination(AuthorsBins, 2 * Math.Pow(1.5, Dimension - 1)) : policy;
}
