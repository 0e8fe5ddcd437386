using Ikg.Plugins.Standard;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;
using static Ikg.Tests.Explanations.KnownRule;

namespace Ikg.Tests.Explanations;

public sealed class TreeGainTests
{
    [Theory]
    [InlineData(3, 0, 5)]
    [InlineData(3, 1, 1)]
    [InlineData(5, 35, 12)]
    public void The_variance_of_a_sum_matches_the_plain_joint_model(int alternatives, int count, int terms)
    {
        var random = new Random(count);
        ModelForm form = PlainJoint.FormOf(alternatives);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random);
        Trial[] trials = PlainJoint.RandomTrials(Math.Max(1, count), alternatives, random);

        // Results with a vast noise teach nothing, and the plain model needs one.
        var plain =
            new PlainJoint(form, parameters, count > 0 ? trials : [trials[0] with { Result = new SampleResult(0, 1e30) }]);

        AssertVariance(Posterior.Of(parameters, count > 0 ? trials : []), plain.Covariance, terms, random);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 30)]
    [InlineData(50, 45)]
    public void The_variance_of_a_sum_matches_plain_independent_processes(int count, int terms)
    {
        var random = new Random(count);
        Study study = Toy.Study(Toy.Fixed with { Prior = Toy.Fixed.Prior with { Variance = 3 } });
        study.Tell(Toy.RandomData(count, random, (a, x) => new SampleResult(Toy.Truth(a, x))));
        Func<double[], double[], double> kernel = PlainProcess.Matern52(3, 0.4, 0.8);
        var plain = study.GetTrials().GroupBy(trial => trial.Alternative).ToDictionary(
            own => own.Key, own => new PlainProcess(kernel, [.. own.Select(trial => (trial.X.ToArray(), 0.0, 0.01))]));

        AssertVariance(
            study.GetRule().Posterior,
            (p, q) => p.Alternative != q.Alternative ? 0
                : plain.GetValueOrDefault(p.Alternative)?.Covariance([.. p.X], [.. q.X]) ?? kernel([.. p.X], [.. q.X]),
            terms,
            random);
    }

    [Fact]
    public void The_interval_is_that_of_the_mean_gain_over_the_cases_with_the_doubt()
    {
        var random = new Random(3);
        ModelForm form = PlainJoint.FormOf(3);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random);
        Trial[] trials =
        [
            .. PlainJoint.RandomTrials(24, 3, random)
                .Select(trial => trial with { Result = new SampleResult(Toy.Truth(trial.Alternative, trial.X.AsSpan())) }),
        ];
        var plain = new PlainJoint(form, parameters, trials);
        var sure = new DecisionRule(Posterior.Of(parameters, trials));
        var rule = new DecisionRule(sure.Posterior) { Trust = sure.Trust with { Doubt = new(2.5) } };
        double[][] cases = [.. Enumerable.Range(0, 10).Select(_ => new[] { random.NextDouble(), random.NextDouble() })];

        RuleTree tree = RuleTree.Fit(rule, cases, depth: 2);

        int single = Enumerable.Range(0, 3).MaxBy(a => cases.Sum(x => plain.Mean(new Site(a, [.. x]))));
        (Site Site, double Weight)[] terms =
            [.. cases.SelectMany(x => new[] { (new Site(tree.Choose(x), [.. x]), 0.1), (new Site(single, [.. x]), -0.1) })];
        double mean = terms.Sum(term => term.Weight * plain.Mean(term.Site));
        double margin = 1.959964 * Math.Sqrt(2.5 * Variance(terms, plain.Covariance));
        Assert.Equal(single, tree.Gain!.Over);
        Assert.True(mean > 0.1);
        Near.Equal([mean, mean - margin, mean + margin], [tree.Gain.Mean, tree.Gain.Low, tree.Gain.High], 1e-6);
    }

    [Theory]
    [InlineData(Scale.Linear, Goal.Maximize, "raises the mean run time by 0.5 s (")]
    [InlineData(Scale.Log, Goal.Maximize, "raises the geometric mean run time by 64.9% (")]
    [InlineData(Scale.Log, Goal.Minimize, "lowers the geometric mean run time by 39.3% (")]
    public void The_gain_is_worded_in_the_results_name_and_unit(Scale scale, Goal goal, string words)
    {
        Problem problem =
            Problem(2, Unit("u")) with { Goal = goal, Result = new() { Name = "run time", Unit = "s", Scale = scale } };

        Assert.Contains(words, RuleTree.Fit(Of(problem, (a, x) => x[0] < 0.5 ? a : -a)).ToString());
    }

    [Fact]
    public void A_rules_file_keeps_its_densities_and_owns_up_to_a_missing_population()
    {
        using var folder = new TemporaryFolder();
        (RuleTree Direct, RuleTree Loaded, DecisionRule Rule) Both(Problem problem)
        {
            Study study = Toy.Study(problem);
            study.Tell(Toy.RandomData(60, new Random(1), (a, x) => new SampleResult(Toy.Truth(a, x))));
            study.GetRule().Save(folder["first.json"]);
            DecisionRule.Load(folder["first.json"]).Save(folder["second.json"]);
            DecisionRule loaded = DecisionRule.Load(folder["second.json"]);
            return (RuleTree.Fit(study.GetRule(), 1), RuleTree.Fit(loaded, 1), loaded);
        }

        var density = new TruncatedNormalDensity { Mean = 0.3, StandardDeviation = 0.1 };
        (RuleTree direct, RuleTree loaded, _) =
            Both(Toy.Fixed with { Covariates = [Covariate.Continuous("u", 0, 1, density), Unit("v")] });
        Assert.Empty(loaded.Warnings);
        Near.Equal(direct.Gain!.Mean, loaded.Gain!.Mean, 0.02);

        double[][] population = [[0.123456, 0.5], [0.2, 0.1], [0.9, 0.3]];
        (direct, loaded, DecisionRule rule) = Both(Toy.Fixed with { Population = population });
        Assert.DoesNotContain("0.123456", File.ReadAllText(folder["first.json"]));
        Assert.Contains("does not say which cases", Assert.Single(loaded.Warnings));
        Assert.Empty(RuleTree.Fit(rule, population, 1).Warnings);
        Near.Equal(direct.Gain!.Mean, RuleTree.Fit(rule, population, 1).Gain!.Mean, 1e-9);
    }

    private static double Variance((Site Site, double Weight)[] terms, Func<Site, Site, double> covariance) =>
        terms.Sum(p => terms.Sum(q => p.Weight * q.Weight * covariance(p.Site, q.Site)));

    private static void AssertVariance(Posterior posterior, Func<Site, Site, double> covariance, int count, Random random)
    {
        (Site Site, double Weight)[] terms =
        [
            .. Enumerable.Range(0, count).Select(_ => (
                new Site(random.Next(posterior.Form.Alternatives), [random.NextDouble(), random.NextDouble()]),
                random.NextDouble() - 0.5)),
        ];
        var sites = new SiteList(2);
        Array.ForEach(terms, term => sites.Add(term.Site.Alternative, term.Site.X.AsSpan()));

        Near.Equal(
            Variance(terms, covariance), posterior.VarianceOfSum(sites.Block, [.. terms.Select(term => term.Weight)]), 1e-6);
    }
}
