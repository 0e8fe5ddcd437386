using Ikg.Explanations;
using static Ikg.Tests.Explanations.KnownRule;

namespace Ikg.Tests.Explanations;

public sealed class TreeSearchTests
{
    [Theory]
    [InlineData(0.4003, "u < 0.4")]
    [InlineData(0.2496, "u < 0.25")]
    public void One_crossing_gives_one_round_question_whatever_the_depth(double crossing, string question)
    {
        RuleTree tree = RuleTree.Fit(Of(Problem(2, Unit("u"), Unit("idle")), (a, x) => a * (x[0] - crossing)), depth: 4);

        Assert.Equal([$"if {question}: choose a", $"if {question.Replace("<", ">=")}: choose b"], Lines(tree));
        Assert.Equal(1, tree.Gain!.Over);
        Near.Equal(crossing * crossing / 2, tree.Gain.Mean, 0.002);
        Assert.InRange(tree.Loss, 0, 1e-6);
    }

    [Fact]
    public void It_minds_the_loss_and_not_the_count_of_wrong_choices()
    {
        // The second alternative wins by a hair in the left 60%, and by much in the top tenth.
        DecisionRule rule = Of(Problem(2, Unit("u"), Unit("v")), (a, x) => a * (x[1] >= 0.9 ? 1 : x[0] < 0.6 ? 0.001 : -0.1));
        RuleTree tree = RuleTree.Fit(rule, depth: 1);

        Assert.Equal(["if v < 0.9: choose a", "if v >= 0.9: choose b"], Lines(tree));
        Near.Equal(0.9 * 0.6 * 0.001, tree.Loss, 0.01);
    }

    [Fact]
    public void It_finds_a_chequerboard_of_which_no_first_question_gains_anything()
    {
        DecisionRule rule = Of(Problem(2, Unit("idle"), Unit("u"), Unit("v")), (a, x) => a * (x[1] - 0.5) * (x[2] - 0.5));
        RuleTree tree = RuleTree.Fit(rule, depth: 2);

        Assert.Equal(0, tree.Loss);
        Near.Equal(1.0 / 32, tree.Gain!.Mean, 0.02);
    }

    [Fact]
    public void It_finds_a_narrow_band() => Assert.Equal(
        0, RuleTree.Fit(Of(Problem(2, Unit("u")), (a, x) => a * (x[0] is >= 0.42 and < 0.46 ? 1 : -1)), depth: 2).Loss);

    [Fact]
    public void A_winner_everywhere_needs_no_question()
    {
        RuleTree tree = RuleTree.Fit(Of(Problem(3, Unit("u")) with { Goal = Goal.Minimize }, (a, x) => Math.Abs(a - 1) + x[0]));

        Assert.Equal(["always: choose b"], Lines(tree));
        Assert.Equal(new TreeGain(1, 0, 0, 0), tree.Gain);
    }

    [Fact]
    public void Thresholds_are_round_on_a_log_scale_and_whole_for_integers()
    {
        Problem sizes = Problem(3, Covariate.Continuous("n", 1e-3, 1e6).OnLogScale());
        double[] lines = [0, -Math.Log(0.0201), -Math.Log(0.0201) - Math.Log(4980)];
        Assert.Equal([0.02, 5000], Thresholds(RuleTree.Fit(Of(sizes, (a, x) => lines[a] + (a * Math.Log(x[0]))))));
        Assert.Equal([7], Thresholds(RuleTree.Fit(Of(Problem(2, Covariate.Integer("n", 1, 20)), (a, x) => a * (x[0] - 6.4)))));
    }

    [Fact]
    public void Levels_are_split_into_sets_whatever_their_order() => Assert.Equal(
        ["if site is p, s or t: choose b", "if site is q, r, u or v: choose a"],
        Lines(RuleTree.Fit(
            Of(
                Problem(2, Covariate.Categorical("site", [.. "pqrstuv".Select(c => $"{c}")])),
                (a, x) => x[0] is 0 or 3 or 4 ? a : -a),
            depth: 1)).Order());

    [Theory]
    [InlineData(4, 3)]
    [InlineData(40, 2)]
    public void A_long_list_of_levels_must_gain_more_than_a_short_one(int levels, int leaves)
    {
        // Below u = 0.5, the even levels gain 0.75% of what is at stake by changing: over one price, and under six.
        Problem problem = Problem(2, Unit("u"), Covariate.Categorical("k", [.. Enumerable.Range(0, levels).Select(k => $"{k}")]));
        DecisionRule rule = Of(problem, (a, x) => a * (x[0] >= 0.5 ? 1 : x[1] % 2 == 0 ? 0.015 : -2));

        Assert.Equal(leaves, RuleTree.Fit(rule, depth: 2).Root.Leaves().Count());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void At_depth_two_it_is_within_its_prices_of_the_best_of_all_trees(int seed)
    {
        var random = new Random(seed);
        double[][] waves =
            [.. Enumerable.Range(0, 3).Select(_ => new[] { random.NextDouble(), random.NextDouble(), random.Next(6) })];
        double Mean(int a, double[] x) => Math.Sin((waves[a][0] * x[0]) + (waves[a][1] * x[1]) + waves[a][2]);
        double[][] grid = [.. Enumerable.Range(0, 64).Select(i => new double[] { i % 8, i / 8 })];
        double Least(double[][] cases, int depth) => Enumerable.Range(0, depth > 0 ? 16 : 0)
            .Select(cut => cases.ToLookup(x => x[cut / 8] < cut % 8).Sum(side => Least([.. side], depth - 1)))
            .Concat(Enumerable.Range(0, 3).Select(a => cases.Sum(x => Enumerable.Range(0, 3).Max(b => Mean(b, x)) - Mean(a, x))))
            .Min();

        RuleTree tree = RuleTree.Fit(Of(Problem(3, Covariate.Integer("m", 0, 7), Covariate.Integer("n", 0, 7)), Mean), grid, 2);

        // Each of three questions costs 0.3% of the stake, and up to as much again for its digit.
        (double best, double stake) = (Least(grid, 2) / 64, Least(grid, 0) / 64);
        Assert.InRange(tree.Loss, best - 1e-12, best + (3 * 2 * 0.003 * stake));
        Near.Equal(stake, tree.Loss + tree.Gain!.Mean, 1e-9);
    }

    [Theory]
    [InlineData(0.371, 0.402, 0.4)]
    [InlineData(0.4, 0.46, 0.45)]
    [InlineData(-0.01, 3, 0)]
    [InlineData(-1260, -1190, -1200)]
    [InlineData(0.29, 0.3, 0.3)]
    [InlineData(6, 7, 7)]
    [InlineData(1e9, 1e9 + 0.0012, 1e9 + 0.001)]
    [InlineData(1, 1.0000000000000002, 1.0000000000000002)]
    public void The_roundest_number_lies_in_its_interval(double low, double high, double expected) =>
        Assert.Equal(expected, Threshold.Roundest(low, high, 1).Value);

    [Fact]
    public void Bad_input_is_refused()
    {
        DecisionRule rule = Of(Problem(2, Covariate.Integer("n", 1, 9)), (a, x) => a);

        Assert.Contains("from 1 to 10", Assert.Throws<IkgInputException>(() => RuleTree.Fit(rule, 11)).Message);
        Assert.Throws<IkgInputException>(() => RuleTree.Fit(rule, []));
        Assert.Throws<IkgInputException>(() => RuleTree.Fit(rule, [[1, 2]]));
        Assert.Contains("whole number", Assert.Throws<IkgInputException>(() => RuleTree.Fit(rule).Choose(1.5)).Message);
    }

    internal static IEnumerable<string> Lines(RuleTree tree) =>
        tree.ToString().Split('\n').TakeWhile(line => line.Length > 0).Select(line => line.Split("  (")[0]);

    internal static IEnumerable<double> Thresholds(RuleTree tree) =>
        tree.Root.Leaves().SelectMany(each => each.Path).Select(step => step.Split.Threshold?.Value)
            .OfType<double>().Distinct().Order();
}
