using System.Globalization;
using Ikg.Plugins.Problems;

namespace Ikg.Tests.Experiments;

/// <summary>The paper's policies at d = 1, against an independent implementation and the authors' own figures.</summary>
public sealed class ReferenceRowTests
{
    private static readonly string[][] Rows =
        [.. File.ReadLines("Reference/opportunity-cost.csv").Select(line => line.Split(','))];

    public static TheoryData<string, string> OneCovariate =>
        Rows.Where(row => row[1] == "1").Aggregate(new TheoryData<string, string>(), (data, row) =>
        {
            data.Add(row[0], row[3]);
            return data;
        });

    [Theory]
    [MemberData(nameof(OneCovariate))]
    public async Task A_policy_follows_its_reference_row(string problem, string policy) =>
        AssertAgrees(problem, policy, await RunAsync(problem, Policies.All.Single(known => known.Name == policy)));

    /// <summary>There is no reference row for it. It maximises the same IKG, so it must beat the row for no search.</summary>
    [Fact]
    public async Task Sample_average_approximation_beats_random_candidates()
    {
        PolicyResult result = await RunAsync("p1", Policies.SampleAverage);
        Assert.InRange(result.OpportunityCost[^1] + result.Margin[^1], 0, Reference("p1", "ikg-rc")[^2]);
    }

    [Theory]
    [InlineData("p1", 6, 0.065)]
    [InlineData("p2", 8, 0.122)]
    public async Task Binned_elimination_matches_the_authors(string problem, int bins, double ratio)
    {
        PolicyResult result = await RunAsync(problem, Policies.BinnedElimination(bins, resultRange: 2));
        Assert.Equal(ratio, result.OpportunityCost[^1] / result.OpportunityCost[0], 0.04);
    }

    private static double[] Reference(string problem, string policy) =>
    [
        .. Rows.Single(row => row[0] == problem && row[1] == "1" && row[3] == policy)[4..]
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
    ];

    /// <summary>Within three combined standard errors, plus 3% for the points on which the rule is scored.</summary>
    private static void AssertAgrees(string problem, string policy, PolicyResult result)
    {
        double[] row = Reference(problem, policy);
        foreach ((double expected, int step) in row[1..].Zip([0, 1, 2, 3, 5]))
        {
            // The reference gives its error only at the end; before that, its replications scatter as ours do.
            double ours = result.StandardError[step];
            double theirs = step == 5 ? row[^1] : ours * Math.Sqrt(result.Replications.Count / row[0]);
            Assert.Equal(expected, result.OpportunityCost[step], (3 * double.Hypot(ours, theirs)) + (0.03 * expected));
        }
    }

    private static async Task<PolicyResult> RunAsync(string name, IPolicy policy)
    {
        (Problem problem, IOracle oracle, _) = BuiltInProblems.Create(name, 1, fixedPrior: true);
        var options = new ComparisonOptions { Run = new() { Budget = 50 }, Replications = 60, Steps = 5 };
        return (await new Comparison(problem, oracle, options).RunAsync([policy]))[0];
    }
}
