using System.Text.Json.Nodes;
using Ikg.Plugins.Standard;

namespace Ikg.Sqlite.Tests;

/// <summary>Files that release 1.0 wrote. Every later release must open them whole, so they are never regenerated.</summary>
public sealed class FormatOneTests : IDisposable
{
    private static readonly double[][] Points = [[0.2, 62, 0], [0.75, 72, 2], [0.5, 66, 1]];

    private static readonly Trial[] Trials =
    [
        Old(1, 0, [0.1, 60, 0], new(1.25), "ebd0c01e15a49fef0aa580389b7473dc#1@"),
        Old(2, 0, [0.1, 60, 0], new(1.5), "52779af9636e96b48efc342956fc3512#1@"),
        Old(3, 0, [0.7, 75, 2], new(3.5, 0.25), "f6f762ebee22dc8776a542bfc61b0159#1@"),
        Old(4, 1, [0.3, 58, 1], new(2.75), "64c9e2c05780e3f280fc43157748498f#1@"),
        Old(5, 1, [0.8, 70, 2], new(0.5), "6c048796118059eb2aeeb315f8b1be49#1@"),
        Asked(6, 0, [0.48642866075649166, 64, 1], 2040043625) with { Cost = 2.5, Result = new(1.75, 0.09, 2.5) },
        Asked(7, 1, [0.34034055140100444, 71, 0], 2041986412) with { Error = "no patient" },
        Asked(8, 1, [0.3298190361563763, 74, 1], 1499600541),
    ];

    private readonly TemporaryFolder _folder = new();
    private readonly SqliteStudyStore _store;

    public FormatOneTests()
    {
        File.Copy(Fixture("format-1.ikg"), _folder["study.ikg"]);
        _store = SqliteStudyStore.Open(_folder["study.ikg"]);
    }

    public void Dispose()
    {
        _store.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void The_study_opens_with_every_trial_and_the_rule_that_they_imply()
    {
        Study study = Study.Open(_store);

        Assert.Equal(Trials, study.GetTrials());
        Assert.Equal((42, new StudyStatus(6, 1, 1, 4)), (study.Seed, study.GetStatus()));
        AssertAnswers(study.GetRule(), alternative => (2, new PlainProcess(
            (x, y) => 3 * Matern52(Distance(x, y, [0.5, 20, 2])),
            [
                .. Trials.Where(trial => trial.Alternative == alternative && trial.Result is not null)
                    .Select(trial => (trial.X.ToArray(), trial.Result!.Value.Value - 2, trial.Result.Value.Variance ?? 0.04)),
            ])));
    }

    [Fact]
    public void The_study_takes_its_problem_restated_and_goes_on()
    {
        var problem = new Problem
        {
            Goal = Goal.Minimize,
            Alternatives = ["old", "größer"],
            Covariates =
            [
                Covariate.Continuous("load", 0, 0.9, new TriangularDensity { Mode = 0.6 }),
                Covariate.Integer("age", 55, 80),
                Covariate.Categorical("site", ["north", "south", "east"]),
            ],
            Prior = new Prior { Fit = false, Mean = new ConstantMean { Value = 2 }, Variance = 3, LengthScales = [0.5, 20, 2] },
            Noise = new ConstantVariance { Value = 0.04 },
            Cost = new ConstantCost { Value = 1.5 },
        };
        var study = new Study(problem, new StudyOptions { Store = _store });

        study.Tell(8, 1);
        Assert.Equal(9, study.Ask().Number);
        Assert.Equal(new StudyStatus(7, 1, 1, 5.5), Study.Open(_store).GetStatus());
    }

    [Fact]
    public void Reading_leaves_the_file_as_it_is_and_the_first_write_upgrades_it()
    {
        // SQLite's header has user_version in the four bytes from 60, largest first.
        byte[] Bytes() => File.ReadAllBytes(_folder["study.ikg"]);
        Study study = Study.Open(_store);
        study.GetRule();
        Assert.Equal(File.ReadAllBytes(Fixture("format-1.ikg")), Bytes());

        Trial asked = study.Ask();

        Assert.Equal([0, 0, 0, 2], Bytes()[60..64]);
        Assert.Equal([.. Trials, asked], Study.Open(_store).GetTrials());
    }

    [Fact]
    public void The_rule_opens_and_answers_as_its_documented_fields_say()
    {
        JsonNode file = JsonNode.Parse(File.ReadAllText(Fixture("format-1.json")))!;
        AssertAnswers(DecisionRule.Load(Fixture("format-1.json")), alternative =>
        {
            JsonNode posterior = file["posteriors"]![alternative]!;
            double Parameter(string name) => (double)posterior["kernel"]![name]!;
            double[] Scales(int part) => [.. Enumerable.Range(0, 3).Select(j => Parameter($"kernels[{part}].lengthScales[{j}]"))];
            double Kernel(double[] x, double[] y) =>
                (Parameter("weights[0]") * Matern52(Distance(x, y, Scales(0))))
                + (Parameter("weights[1]") * Math.Exp(-Math.Pow(Distance(x, y, Scales(1)), 2) / 2));
            double mean = 2 + (double)posterior["offset"]!;
            (double[], double, double) Row(JsonNode? point) =>
                ([.. point!["x"]!.AsArray().GetValues<double>()],
                    (double)point["value"]! - mean,
                    (double)point["noiseVariance"]!);
            return (mean, new PlainProcess(
                (x, y) => (double)posterior["variance"]! * Kernel(x, y), [.. posterior["points"]!.AsArray().Select(Row)]));
        });
    }

    [Theory]
    [InlineData(7.5, 3, 1, 0.5, 0.5)]
    [InlineData(-4, 0, 0, -1, -1)]
    public void A_rules_trend_means_what_the_manual_says(double load, int age, int site, double u0, double u1)
    {
        double trend = (2 * u0) + (3 * u1) + (site == 0 ? 5 : 7) + (11 * ((u0 * u0) - (1.0 / 3))) + (13 * u0 * u1)
            + (17 * ((u1 * u1) - (1.0 / 3)));

        Near.Equal([1 + trend, 4], DecisionRule.Load(Fixture("format-1-trend.json")).Decide(load, age, site).Means, 1e-12);
    }

    private static void AssertAnswers(DecisionRule rule, Func<int, (double PriorMean, PlainProcess Process)> plain)
    {
        Assert.Equal(["old", "größer"], rule.Alternatives);
        Assert.Equal(["north", "south", "east"], rule.Covariates[2].Levels);
        foreach (double[] x in Points)
        {
            Decision decision = rule.Decide(x);
            double[] means = [.. Enumerable.Range(0, 2).Select(a => plain(a).PriorMean + plain(a).Process.Mean(x))];
            double[] deviations = [.. Enumerable.Range(0, 2).Select(a => Math.Sqrt(plain(a).Process.Variance(x)))];
            Near.Equal(means, decision.Means, 1e-12);
            Near.Equal(deviations, decision.StandardDeviations, 1e-12);
            Assert.Equal(Array.IndexOf(means, means.Min()), decision.Best);
        }
    }

    /// <summary>Any two levels of the last covariate are one unit apart.</summary>
    private static double Distance(double[] x, double[] y, double[] scales) => Math.Sqrt(
        Math.Pow((x[0] - y[0]) / scales[0], 2) + Math.Pow((x[1] - y[1]) / scales[1], 2)
        + (x[2] == y[2] ? 0 : Math.Pow(scales[2], -2)));

    private static double Matern52(double r) => PlainProcess.Matern52(1, 1)([r], [0]);

    private static string Fixture(string name) => Path.Join(AppContext.BaseDirectory, "Fixtures", name);

    private static Trial Old(int number, int alternative, double[] x, SampleResult result, string key) =>
        new() { Number = number, Alternative = alternative, X = [.. x], Result = result, Key = key };

    private static Trial Asked(int number, int alternative, double[] x, int seed) =>
        new() { Number = number, Alternative = alternative, X = [.. x], Seed = seed, Cost = 1.5 };
}
