using Ikg.Plugins.Standard;

namespace Ikg.Tests.Studies;

public sealed class GivenCaseTests
{
    /// <summary>Twelve rows, of which the last two have the same covariates.</summary>
    private static readonly Problem Rows = Toy.Problem with
    {
        Sampling = SamplingMode.Population,
        Population = [.. Enumerable.Range(0, 12).Select(i => new[] { Math.Min(i, 10) / 10.0, Math.Min(i, 10) * 3 % 7 / 7.0 })],
        PopulationColumns =
            [.. Enumerable.Range(1, 12).Select(row => new Dictionary<string, string> { ["file"] = $"{row}.txt" })],
    };

    [Theory]
    [MemberData(nameof(EligibilityTests.PolicyNames), MemberType = typeof(EligibilityTests))]
    public async Task Only_rows_are_sampled_and_an_exact_cell_only_once_even_if_it_fails(string name)
    {
        List<SampleRequest> seen = [];
        var oracle = new FunctionOracle(request =>
        {
            seen.Add(request);
            return new SampleResult(request.Row!.Number == 4 ? double.NaN : Toy.Truth(request.Alternative, request.X.Span));
        });
        IPolicy policy = Policies.All.Single(each => each.Name == name);
        RunResult result =
            await Toy.Study(Rows with { Noise = new ConstantVariance { Value = 0 } }, policy: policy).RunAsync(oracle, 100);

        Assert.Equal((StopReason.NothingLeftToLearn, 33), (result.StopReason, seen.Count));
        Assert.Equal(33, seen.DistinctBy(request => (request.Alternative, request.Row!.Number)).Count());
        Assert.All(seen, request =>
        {
            Assert.Equal(Rows.Population![request.Row!.Number - 1], request.X.ToArray());
            Assert.Equal($"{request.Row.Number}.txt", request.Row.Columns["file"]);
        });
    }

    [Fact]
    public async Task Alternatives_meet_a_row_under_the_same_seeds_and_none_meets_a_seed_twice()
    {
        Study study = Toy.Study(Rows, policy: Policies.Default);
        await study.RunAsync(Toy.Oracle, 80);
        IReadOnlyList<Trial> trials = study.GetTrials();

        Assert.Equal(80, trials.DistinctBy(trial => (trial.Alternative, trial.Seed)).Count());
        Assert.All(trials.GroupBy(trial => trial.Row), row =>
            Assert.Equal(
                row.CountBy(trial => trial.Alternative).Max(each => each.Value), row.DistinctBy(trial => trial.Seed).Count()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Given_cases_go_to_the_contenders_and_not_to_a_plain_loser(bool sharing)
    {
        Study study = Toy.Study(Toy.Problem with { Prior = new Prior { Sharing = sharing } });
        var random = new Random(1);
        for (int i = 0; i < 90; i++)
        {
            double[] x = [random.NextDouble(), random.NextDouble()];
            Trial trial = study.AskAt(x);
            Assert.Equal(x, trial.X);
            study.Tell(trial.Number, trial.Alternative == 2
                ? -8 + (0.1 * Toy.Noise(trial.ToRequest()))
                : Toy.Sample(trial.ToRequest()));
        }

        Assert.InRange(study.GetTrials().Count(trial => trial.Alternative == 2), 2, 18);
    }

    [Fact]
    public void A_bad_case_is_named_and_issues_nothing()
    {
        Study study = Toy.Study(Rows with
        {
            Noise = new ConstantVariance { Value = 0 },
            Eligibility = new Ceiling { Top = 0.8 },
        });
        GivenCase sound = new([0, 0]);
        (GivenCase[] Cases, string Cause)[] misuses =
        [
            ([sound, new([0.5, 0.123]) { Source = "line 3" }],
                "line 3: Only the population's rows are sampled, and none has u = 0.5"),
            ([sound, sound with { Row = 13 }], "no row 13"),
            ([sound, sound with { Row = 2 }], "row 2 does not have u = 0"),
            ([sound, new(Rows.Population![2])], "no alternative is allowed"),
            ([sound, sound, sound, sound], "known exactly or pending"),
            ([sound, new([1])], "needs 2 covariates"),
        ];

        Assert.All(misuses, each =>
            Assert.Contains(each.Cause, Assert.Throws<IkgInputException>(() => study.AskAt(each.Cases)).Message));
        Assert.Empty(study.GetTrials());
        Assert.Equal([0, 1, 2], study.AskAt([sound, sound, sound]).Select(trial => trial.Alternative).Order());
        Assert.Equal(12, study.AskAt([new GivenCase(Rows.Population[11]) { Row = 12 }])[0].Row);
    }
}
