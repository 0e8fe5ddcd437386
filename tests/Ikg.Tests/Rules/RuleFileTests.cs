using System.Text;
using System.Text.Json.Nodes;
using Ikg.Plugins.Standard;
using Ikg.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Tests.Rules;

public sealed class RuleFileTests : IDisposable
{
    private static readonly Problem Mixed = new()
    {
        Goal = Goal.Minimize,
        Alternatives = ["<b>x</b>", "größer", "never sampled"],
        Covariates =
            [Covariate.Continuous("value", 0, 1), Covariate.Integer("n", 0, 9), Covariate.Categorical("site", ["p", "q", "r"])],
    };

    private readonly TemporaryFolder _folder = new();

    private string Path => _folder["rule.json"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_loaded_rule_needs_no_noise_cost_or_population_and_answers_to_the_last_bit() => AssertRoundTrip(
        Mixed with { Noise = new RampVariance(), Cost = new RampCost(), Population = [[0.5, 3, 1]] }, plugins: null);

    [Fact]
    public void Learned_noise_a_density_and_a_composite_kernel_make_the_round_trip() => AssertRoundTrip(
        Mixed with
        {
            Covariates = [Covariate.Continuous("u", 0, 1, new UniformDensity()), .. Mixed.Covariates.Skip(1)],
            Prior = new Prior { Kernel = Kernels.Sum(new Matern12(), Kernels.Product(new Matern32(), new SquaredExponential())) },
        },
        plugins: null);

    [Fact]
    public void A_users_kernel_and_mean_come_from_the_catalog_with_their_fitted_values()
    {
        Problem problem = Mixed with { Prior = new Prior { Kernel = new GrowingKernel(), Mean = new RampMean() } };
        AssertRoundTrip(problem, StandardPlugins.With(services => services.AddIkgTestsPlugins()));
        Assert.Contains("Unknown kernel 'growing'", Refusal());
    }

    [Fact]
    public void A_joint_rule_makes_the_round_trip()
    {
        DecisionRule live = JointRule();
        live.Save(Path);

        Assert.Contains("\"joint\"", File.ReadAllText(Path));
        AssertSameAnswers(live, DecisionRule.Load(Path));
    }

    [Fact]
    public void A_rule_saved_again_by_an_editor_reads_the_same()
    {
        DecisionRule rule = RuleOf(Mixed);
        rule.Save(Path);
        File.WriteAllText(Path, "// ours\r\n" + File.ReadAllText(Path).ReplaceLineEndings("\r\n"), Encoding.Unicode);
        AssertSameAnswers(rule, DecisionRule.Load(Path));
    }

    [Theory]
    [InlineData("version", "4", "of format 4, and this release reads up to format 3")]
    [InlineData("version", "null", "no valid version")]
    [InlineData("format", "\"other\"", "is not an Ikg rule")]
    [InlineData("posteriors", "[]", "At $.posteriors: Expected 3 posteriors")]
    [InlineData("problem/goal", "\"up\"", "At $.problem.goal")]
    [InlineData("posteriors/0/alternative", "\"größer\"", "in the order of")]
    [InlineData("posteriors/1/variance", "0", "At $.posteriors[1].variance: Expected a positive number")]
    [InlineData("posteriors/1/kernel", "{}", "'lengthScales[0]' is missing")]
    [InlineData("posteriors/1/kernel/lengthScales[2]", "-1", "Expected a positive number")]
    [InlineData("posteriors/0/points/2/x", "[0.5, 1]", "At $.posteriors[0].points[2]: A point needs 3 covariates")]
    [InlineData("posteriors/0/points/2/x", "[0.5, 1, 3]", "must be a level's index")]
    [InlineData("posteriors/0/points/2/value", "1e999", "Expected a number")]
    [InlineData("posteriors/0/points/2/noiseVariance", "-1", "cannot be negative")]
    public void A_damaged_foreign_or_newer_rule_is_refused_with_the_cause(string place, string json, string cause)
    {
        RuleOf(Mixed with { Prior = new Prior { Fit = false } }).Save(Path);
        Assert.Contains(cause, RefusalWith(place, json));
    }

    [Theory]
    [InlineData("joint/unit", "0", "At $.joint.unit: Expected a positive number")]
    [InlineData("joint/levels", "[1, 2, 1, 0, 0, 1]", "At $.joint.levels: Expected the lower triangle of a covariance")]
    [InlineData("joint/processes/0/between", "[1]", "At $.joint.processes[0].between: Expected 6 number(s)")]
    [InlineData("joint/cases/1/alternatives", "[0, 3]", "Expected an alternative's index, from 0 to 2")]
    [InlineData("joint/cases/1/alternatives", "[1, 1]", "Expected one or more different alternatives")]
    [InlineData("joint/cases/1/values", "[1]", "At $.joint.cases[1].values: Expected 2 number(s)")]
    [InlineData("joint/cases/1/noise", "[-1, 0, 1]", "At $.joint.cases[1].noise: Expected the lower triangle")]
    [InlineData("posteriors/0/points", "[]", "At $.posteriors[0].points: A joint rule keeps its results in")]
    public void A_damaged_joint_rule_is_refused_with_the_cause(string place, string json, string cause)
    {
        JointRule().Save(Path);
        Assert.Contains(cause, RefusalWith(place, json));
    }

    private static DecisionRule JointRule()
    {
        Study study = Toy.Study(Mixed);
        study.Tell([.. Points().Take(20).SelectMany((x, i) =>
            Enumerable.Range(0, 2).Select(a => Observation.At(a, x, new((x[0] * x[1]) + x[2] + (a * x[0]) + Math.Sin(i)))))]);
        return study.GetRule();
    }

    private string RefusalWith(string place, string json)
    {
        JsonNode root = JsonNode.Parse(File.ReadAllText(Path))!;
        string[] steps = place.Split('/');
        steps[..^1].Aggregate(root, (node, step) => (int.TryParse(step, out int i) ? node[i] : node[step])!)[steps[^1]] =
            JsonNode.Parse(json);
        File.WriteAllText(Path, root.ToJsonString());
        return Refusal();
    }

    [Theory]
    [InlineData("", "is not an Ikg rule")]
    [InlineData("[1]", "is not an Ikg rule")]
    [InlineData("{\"\\ud800\": 1}", "is not an Ikg rule")]
    [InlineData("{\"format\": \"ikg-rule\",\n\"version\": 1, \"prob", "cut short at line 2")]
    public void Other_text_is_refused(string text, string cause)
    {
        File.WriteAllText(Path, text);
        Assert.Contains(cause, Refusal());
    }

    [Fact]
    public void A_write_that_fails_half_way_keeps_the_old_file_and_leaves_no_other()
    {
        File.WriteAllText(Path, "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(Path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device");
        }));
        Assert.Equal("old", File.ReadAllText(Path));
        Assert.Equal(["rule.json"], _folder.FileNames);
    }

    [Fact]
    public async Task A_loaded_rule_answers_from_many_threads_without_allocating()
    {
        RuleOf(Mixed).Save(Path);
        DecisionRule rule = DecisionRule.Load(Path);
        double[][] points = Points();
        Decision[] expected = [.. points.Select(x => rule.Decide(x))];

        int Mistakes()
        {
            Span<double> means = stackalloc double[3], deviations = stackalloc double[3], chances = stackalloc double[3];
            int mistakes = 0;
            for (int i = 0; i < points.Length; i++)
            {
                bool right = rule.Decide(points[i], means, deviations, chances) == expected[i].Best
                    && rule.Choose(points[i]) == expected[i].Best
                    && (means[1], deviations[1]) == (expected[i].Means[1], expected[i].StandardDeviations[1]);
                mistakes += right ? 0 : 1;
            }

            return mistakes;
        }

        (int Mistakes, long Bytes) Query()
        {
            int mistakes = Mistakes();
            long before = GC.GetAllocatedBytesForCurrentThread();
            return (mistakes + Mistakes(), GC.GetAllocatedBytesForCurrentThread() - before);
        }

        // The runtime itself allocates on a thread that meets a method's compilation, so the cleanest of a few passes counts.
        (int, long) Settled() => Enumerable.Range(0, 3).Select(_ => Query())
            .Aggregate((a, b) => (a.Mistakes + b.Mistakes, Math.Min(a.Bytes, b.Bytes)));
        (int, long)[] threads = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ =>
            Task.Factory.StartNew(Settled, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.All(threads, outcome => Assert.Equal((0, 0L), outcome));
    }

    private static double[][] Points() => [.. Enumerable.Range(0, 60).Select(i => new double[] { i / 59.0, i * 7 % 10, i % 3 })];

    /// <summary>A rule with replicates, and with results that do and do not report their variance.</summary>
    private static DecisionRule RuleOf(Problem problem)
    {
        var random = new Random(1);
        Study study = Toy.Study(problem);
        study.Tell(
        [
            .. Points().Concat(Points()[..20]).Select((x, i) =>
                Observation.At(i % 2, x, new SampleResult(Toy.Truth(i % 2, x) + random.NextDouble(), i % 7 == 0 ? 0.05 : null))),
        ]);
        return study.GetRule();
    }

    private static void AssertSameAnswers(DecisionRule live, DecisionRule loaded)
    {
        Assert.Equal(live.Alternatives, loaded.Alternatives);
        Assert.Equal(
            live.Covariates.Select(c => (c.Name, c.Kind, c.Min, c.Max)),
            loaded.Covariates.Select(c => (c.Name, c.Kind, c.Min, c.Max)));
        Assert.All(
            Points().Select(x => new[] { 1 - x[0], x[1], x[2] }),
            x => Assert.Equivalent(live.Decide(x), loaded.Decide(x), strict: true));
    }

    private void AssertRoundTrip(Problem problem, PluginCatalog? plugins)
    {
        DecisionRule live = RuleOf(problem);
        live.Save(Path);
        DecisionRule loaded = DecisionRule.Load(Path, plugins);
        AssertSameAnswers(live, loaded);

        loaded.Save(_folder["again.json"]);
        Assert.Equal(File.ReadAllText(Path), File.ReadAllText(_folder["again.json"]));
        Assert.DoesNotMatch("population|density|\"noise\"|\"cost\"", File.ReadAllText(Path));
    }

    private string Refusal() => Assert.Throws<IkgInputException>(() => DecisionRule.Load(Path)).Message;
}
