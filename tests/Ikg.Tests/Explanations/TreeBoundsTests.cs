using Ikg.Problems;
using static Ikg.Tests.Explanations.KnownRule;
using static Ikg.Tests.Explanations.TreeSearchTests;

namespace Ikg.Tests.Explanations;

public sealed partial class TreeBoundsTests
{
    private static readonly Problem Clinic = Problem(
        3, Covariate.Continuous("age", 0, 90), Covariate.Integer("visits", 0, 9), Covariate.Categorical("site", ["p", "q", "r"]));

    [Fact]
    public void All_the_bounds_of_an_alternative_become_questions_though_none_pays_alone()
    {
        Problem problem = Where(("c", [Condition.Between("age", 17.75, 66.6), Condition.OneOf("site", "q")]));
        RuleTree tree = RuleTree.Fit(Of(problem, (a, _) => a));

        Assert.Equal([17.75, 66.6], Thresholds(tree));
        double[] ages = [Math.BitDecrement(17.75), 17.75, 66.6, Math.BitIncrement(66.6)];
        Assert.Equal([1, 2, 2, 1], ages.Select(age => tree.Choose(age, 0, 1)));
        Assert.Equal((0, 1), (tree.Loss, tree.Gain!.Over));
        Near.Equal((66.6 - 17.75) / 90 / 3, tree.Gain.Mean, 0.02);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 2)]
    [InlineData(4, 3)]
    [InlineData(5, 4)]
    public void No_choice_breaks_a_condition_even_on_a_bound_or_beyond_the_ranges(int seed, int depth)
    {
        var random = new Random(seed);
        double[] ages = [-5, 0, 12.3, 18, 47.123456, 90, 95], visits = [-1, 0, 2, 2.5, 3, 9, 10];
        Condition Draw(string name, double[] ends) => random.Next(3) switch
        {
            0 => Condition.Between(name, min: ends[random.Next(5)]),
            1 => Condition.Between(name, max: ends[2 + random.Next(5)]),
            _ => Condition.Between(name, ends[random.Next(3)], ends[3 + random.Next(4)]),
        };
        Condition[] Some() => [.. new[] { Draw("age", ages), Draw("visits", visits), Condition.OneOf("site", "p", "r") }
            .Where(_ => random.Next(3) > 0)];
        DecisionRule rule =
            Of(Where(("a", Some()), ("b", Some()), ("c", Some())), (a, x) => Math.Sin((x[0] / 20) + x[1] + (2 * a)));

        RuleTree tree = RuleTree.Fit(rule, depth);

        double[][] points =
        [
            .. from age in ages.SelectMany(end => new[] { Math.BitDecrement(end), end, Math.BitIncrement(end) })
               from count in Enumerable.Range(-2, 14)
               from site in Enumerable.Range(0, 3)
               select new[] { age, count, site },
        ];
        Assert.All(points, x => Assert.True(tree.Choose(x) is var a && (a < 0 || rule.IsAllowed(a, x)), string.Join(' ', x)));
        Assert.Contains(points, x => tree.Choose(x) >= 0);
        Assert.All(tree.Root.Leaves(), each => Assert.InRange(each.Path.Length, 0, depth));
    }

    [Fact]
    public void It_says_where_nothing_is_allowed_and_where_it_is_too_shallow_to_choose()
    {
        Problem problem = Where(
            ("a", [Condition.Between("age", max: 18)]),
            ("b", [Condition.Between("age", 36, 54)]),
            ("c", [Condition.Between("age", 54)]));
        DecisionRule rule = Of(problem, (a, _) => a);
        (RuleTree shallow, RuleTree deep) = (RuleTree.Fit(rule, 1), RuleTree.Fit(rule, 2));

        Assert.Contains("no choice for 40% of cases", Assert.Single(shallow.Warnings));
        Assert.Equal([0, -1, 1, 2], new[] { 18.0, 20, 36, 55 }.Select(age => deep.Choose(age, 0, 0)));
        Assert.Contains("nothing is allowed  (20% of cases)", deep.ToString());
        Assert.Empty(deep.Warnings);
        Assert.Contains("nothing over choosing c wherever it can serve (and else ", deep.ToString());
    }

    [Fact]
    public void Where_no_alternative_serves_all_the_gain_is_over_the_widest_and_its_stand_in()
    {
        Condition[] under45 = [Condition.Between("age", max: 45)], over9 = [Condition.Between("age", 9)];
        RuleTree tree = RuleTree.Fit(Of(Where(("a", over9), ("b", under45), ("c", under45)), (a, _) => a));

        // Without a rule, c serves up to 9, and the tree also gives it the ages from 9 to 45.
        Assert.Contains("choosing a wherever it can serve (and else c)", tree.ToString());
        Near.Equal(2 * 0.4, tree.Gain!.Mean, 0.002);
    }

    [Fact]
    public void A_bound_at_the_end_of_a_range_takes_no_question()
    {
        RuleTree tree = RuleTree.Fit(Of(Where(("c", [Condition.Between("age", 18, 90)])), (a, _) => a), depth: 1);

        Assert.Equal((2, -1), (tree.Choose(90, 0, 0), tree.Choose(90.5, 0, 0)));
        Assert.Contains("It makes no choice if age is over 90.", tree.ToString());
    }

    [Fact]
    public void A_retired_alternative_is_never_chosen_and_a_retired_level_gets_no_choice()
    {
        Problem problem =
            Problem(3, Covariate.Categorical("site", ["p", "q"]).WithRetiredLevels("gone")) with { Retired = ["c"] };
        RuleTree tree = RuleTree.Fit(Of(problem, (a, x) => a == 2 ? 9 : a == x[0] ? 1 : 0), [[0], [1], [2]]);

        Assert.Equal([0, 1, -1], Enumerable.Range(0, 3).Select(level => tree.Choose(level)));
        Assert.Equal(["if site is p: choose a", "if site is q: choose b"], Lines(tree).Order());
        Assert.Contains("no choice if site is gone", tree.ToString());
    }

    [Fact]
    public void A_plugin_is_obeyed_on_its_round_boundary_and_named()
    {
        RuleTree tree = RuleTree.Fit(Of(Clinic with { Eligibility = new Adults() }, (a, _) => a), depth: 1);

        Assert.Equal(["if age <= 18: choose b", "if age > 18: choose c"], Lines(tree));
        Assert.Contains("'over-eighteen'", Assert.Single(tree.Warnings));
    }

    [Fact]
    public void It_keeps_out_of_a_region_of_failures_and_compares_with_what_works()
    {
        DecisionRule rule = Failing(x => x[0] > 0.6);
        RuleTree tree = RuleTree.Fit(rule);
        double[][] grid = [.. Enumerable.Range(0, 2500).Select(i => new[] { ((i % 50) + 0.5) / 50, ((i / 50) + 0.5) / 50 })];

        Assert.All(grid, x => Assert.InRange(rule.ChanceOfFailure(tree.Choose(x), x), 0, 0.5));
        Assert.Equal((0, 1, 1), (tree.Choose(0.45, 0.5), tree.Choose(0.7, 0.5), tree.Gain!.Over));
    }

    [Fact]
    public void It_says_when_it_is_too_shallow_to_keep_out()
    {
        // The first alternative fails in a band, and the second is allowed in too little to cover that in one question.
        DecisionRule failing = Failing(x => x[0] is > 0.3 and < 0.7);
        Problem problem = failing.Form.Problem with { Where = Conditions(("b", [Condition.Between("u", 0.1, 0.9)])) };
        DecisionRule known = Of(problem, (a, _) => -a);
        var rule = new DecisionRule(known.Posterior) { Availability = new(known.Form, failing.Availability.Failures) };

        Assert.Contains("likely fails for", Assert.Single(RuleTree.Fit(rule, 1).Warnings));
        Assert.Equal([0, 1, 0], new[] { 0.05, 0.5, 0.95 }.Select(u => RuleTree.Fit(rule, 2).Choose(u, 0.5)));
    }

    private static Problem Where(params (string Alternative, Condition[] All)[] conditions) =>
        Clinic with { Where = Conditions(conditions) };

    private static Dictionary<string, IReadOnlyList<Condition>> Conditions(params (string Alternative, Condition[] All)[] all) =>
        all.ToDictionary(each => each.Alternative, IReadOnlyList<Condition> (each) => each.All);

    [Eligibility("over-eighteen")]
    internal sealed partial class Adults
    {
        public double Age { get; init; } = 18;

        private bool IsAllowed(int alternative, ReadOnlySpan<double> x) => alternative < 2 || x[0] > Age;
    }
}
