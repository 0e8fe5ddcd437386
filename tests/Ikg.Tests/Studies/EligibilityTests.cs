using Ikg.Numerics;
using Ikg.Plugins.Standard;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Tests.Studies;

public sealed class EligibilityTests
{
    private static readonly PluginCatalog Plugins = StandardPlugins.With(services => services.AddIkgTestsPlugins());

    /// <summary>Nothing is allowed above v = 0.8, and the first alternative only up to u = 0.3.</summary>
    private static readonly Problem Restricted = Toy.Problem with
    {
        Where = new Dictionary<string, IReadOnlyList<Condition>> { ["A"] = [Condition.Between("U", max: 0.3)] },
        Eligibility = new Ceiling { Top = 0.8 },
    };

    public static TheoryData<string> PolicyNames => [.. Policies.All.Select(policy => policy.Name)];

    [Theory]
    [MemberData(nameof(PolicyNames))]
    public async Task No_policy_samples_and_no_rule_chooses_what_is_not_allowed(string name)
    {
        Study study = Toy.Study(Restricted, policy: Policies.All.Single(policy => policy.Name == name));
        DecisionRule rule = (await study.RunAsync(Toy.Oracle, 25)).Rule;
        double[][] points = [.. Enumerable.Range(0, 100).Select(i => new[] { i % 10 / 9.0, i / 10 / 9.0 })];
        int[] chosen = new int[points.Length];
        rule.Choose(PointList.Of(2, points).Block, chosen);

        Assert.All(study.GetTrials(), trial => Assert.True(IsAllowed(trial.Alternative, [.. trial.X])));
        Assert.All(points.Zip(chosen), each =>
            Assert.True(each.First[1] > 0.8 ? each.Second == -1 : IsAllowed(each.Second, each.First)));
        Assert.Equal(chosen, points.Select(x => rule.Decide(x).Best));
        Assert.Equal(chosen, points.Select(x => rule.Choose(x)));
        Assert.Equal(0, rule.Decide(0.9, 0.1).Probabilities[0]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_contest_between_the_allowed_is_learned_where_a_barred_one_would_win(bool sharing)
    {
        Problem problem = Restricted with { Eligibility = null, Prior = new Prior { Sharing = sharing } };
        var oracle = new FunctionOracle(request => new SampleResult(Toy.Sample(request) + (request.Alternative == 0 ? 5 : 0)));
        DecisionRule rule = (await Toy.Study(problem).RunAsync(oracle, 70)).Rule;

        Assert.InRange(
            Line.Grid.Select((u, i) => new[] { 0.3 + (0.7 * u), i * 37 % 200 / 200.0 })
                .Average(x => Math.Max(Toy.Truth(1, x), Toy.Truth(2, x)) - Toy.Truth(rule.Choose(x), x)),
            0,
            0.01);
    }

    [Fact]
    public async Task A_saved_rule_keeps_its_conditions_and_needs_its_plugin()
    {
        DecisionRule rule = (await Toy.Study(Restricted).RunAsync(Toy.Oracle, 15)).Rule, loaded =
            Line.SavedAndLoaded(rule, Plugins);

        Assert.Equal((false, true, -1), (loaded.IsAllowed(0, 0.31, 0), loaded.IsAllowed(0, 0.3, 0), loaded.Choose(0.1, 0.9)));
        Assert.Contains("ceiling", Assert.Throws<IkgInputException>(() => Line.SavedAndLoaded(rule)).Message);
        Assert.True(Conformance.Check(new Ceiling()).Results.Single().Failure is null);
    }

    [Fact]
    public async Task A_problem_that_allows_nothing_has_nothing_to_ask()
    {
        Study study = Toy.Study(Restricted with { Eligibility = new Ceiling { Top = -1 }, Noise = new ConstantVariance() });

        Assert.Equal(StopReason.NothingLeftToLearn, (await study.RunAsync(Toy.Oracle, 5)).StopReason);
        Assert.Equal(0, study.EstimateOpportunityCost());
    }

    [Theory]
    [InlineData("""{ "agee": { "min": 1 } }""", "Did you mean 'age'")]
    [InlineData("""{ "age": { "min": 9, "max": 1 } }""", "min above its max")]
    [InlineData("""{ "age": ["old"] }""", "needs a min or a max")]
    [InlineData("""{ "age": {} }""", "neither a min nor a max")]
    [InlineData("""{ "site": { "min": 1 } }""", "needs a list of levels")]
    [InlineData("""{ "site": ["nort"] }""", "Did you mean 'north'")]
    [InlineData("""{ "site": [] }""", "lists no level")]
    public void A_bad_condition_is_refused_with_its_place(string where, string cause)
    {
        string message = Assert.Throws<IkgInputException>(() => ProblemSpec.Parse(
            $$"""
            { "alternatives": ["a", { "name": "b", "where": {{where}} }],
              "covariates": [{ "name": "age", "min": 0, "max": 90 }, { "name": "site", "levels": ["north", "south"] }] }
            """,
            Plugins)).Message;

        Assert.Contains("$.alternatives[1].where", message);
        Assert.Contains(cause, message);
    }

    private static bool IsAllowed(int alternative, double[] x) => x[1] <= 0.8 && (alternative != 0 || x[0] <= 0.3);
}

/// <summary>Allows everything up to a value of the second covariate.</summary>
[Eligibility("ceiling")]
internal sealed partial class Ceiling
{
    public double Top { get; init; } = 0.5;

    private bool IsAllowed(int alternative, ReadOnlySpan<double> x) => x[1] <= Top;
}
