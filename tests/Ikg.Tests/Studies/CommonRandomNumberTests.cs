using Ikg.Priors;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Studies;

public sealed class CommonRandomNumberTests
{
    /// <summary>Noise that swamps the differences, and that one seed makes nearly the same for every alternative.</summary>
    private static readonly FunctionOracle Paired = new(request =>
        new SampleResult(Toy.Truth(request.Alternative, request.X.Span) + (3 * Toy.Noise(request)) + (0.1 * OwnNoise(request))));

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task A_seeded_simulator_gets_pairs_and_a_far_better_rule_for_nothing(int parallel)
    {
        async Task<double> MeanCostAsync(Problem problem)
        {
            double sum = 0;
            for (int seed = 1; seed <= 3; seed++)
            {
                Study study = Toy.Study(problem, seed);
                sum += Toy.OpportunityCost(
                    (await study.RunAsync(Paired, new RunOptions { Budget = 100, Parallel = parallel })).Rule);
                AssertGroupsAreSound(study);
            }

            return sum / 3;
        }

        Assert.InRange(
            await MeanCostAsync(Toy.Problem), 0, 0.1 * await MeanCostAsync(Toy.Problem with { CommonRandomNumbers = false }));
    }

    [Fact]
    public async Task Pairs_that_do_not_help_are_given_up()
    {
        var unpaired = new FunctionOracle(request =>
            new SampleResult(Math.Sin(((3 + request.Alternative) * request.X.Span[request.Alternative % 2]) + request.Alternative)
                + (0.3 * OwnNoise(request))));
        async Task<double> LatePairsAsync(IOracle oracle, int seed)
        {
            Study study = Toy.Study(Toy.Problem, seed);
            await study.RunAsync(oracle, 150);
            return study.GetTrials().Skip(100).CountBy(trial => trial.Seed).Sum(group => group.Value - 1);
        }

        Assert.InRange(
            (await Task.WhenAll(Enumerable.Range(1, 4).Select(seed => LatePairsAsync(unpaired, seed)))).Average(), 0, 8);
        Assert.InRange(await LatePairsAsync(Paired, 1), 18, 40);
    }

    [Theory]
    [InlineData("no common numbers")]
    [InlineData("no sharing")]
    [InlineData("fixed prior")]
    [InlineData("paper's policy")]
    public async Task Every_trial_has_its_own_seed_when_asked_or_under_the_papers_model(string why)
    {
        Problem problem = why switch
        {
            "no common numbers" => Toy.Problem with { CommonRandomNumbers = false },
            "no sharing" => Toy.Problem with { Prior = new Prior { Sharing = false } },
            "fixed prior" => Toy.Fixed,
            _ => Toy.Problem,
        };
        Study study = Toy.Study(problem, policy: why == "paper's policy" ? Policies.RandomCandidates : null);

        RunResult result = await study.RunAsync(Paired, 30);

        Assert.Equal(30, study.GetTrials().DistinctBy(trial => trial.Seed).Count());
        Assert.Equal(why == "no common numbers", result.Rule.Form.MayShare);
    }

    [Fact]
    public void Asking_in_batches_and_telling_out_of_order_learns_the_shared_noise()
    {
        Study study = Toy.Study(Toy.Problem);
        for (int batch = 0; batch < 12; batch++)
        {
            foreach (Trial trial in study.Ask(7).Reverse())
            {
                study.Tell(trial.Number, Sample(trial).Value);
            }
        }

        AssertGroupsAreSound(study);
        Assert.InRange(study.GetRule().Fit!.Parameters.Shared[SharedLayout.SeedCorrelation], 0.99, 1);
    }

    [Fact]
    public void A_group_is_dropped_when_its_first_trial_fails_and_kept_when_another_does()
    {
        Study dropped = Toy.Study(Toy.Problem), kept = Toy.Study(Toy.Problem);
        Trial first = dropped.Ask();
        dropped.TellFailure(first.Number, "crashed");
        kept.Tell(kept.Ask().Number, 1);
        kept.TellFailure(kept.Ask().Number, "crashed");

        Assert.NotEqual(first.Seed, dropped.Ask().Seed);
        Assert.Equal(first.Seed, kept.Ask().Seed);
    }

    [Fact]
    public async Task A_study_that_is_reopened_for_every_trial_repeats_an_unbroken_one()
    {
        Study unbroken = Toy.Study(Toy.Problem);
        await unbroken.RunAsync(Paired, 70);
        var store = new InMemoryStudyStore();
        for (int count = 0; count < 70; count++)
        {
            Study reopened = Toy.Study(Toy.Problem, store: store);
            Trial trial = reopened.Ask();
            reopened.Tell(trial.Number, Sample(trial).Value);
        }

        Assert.Equal(unbroken.GetTrials(), Study.Open(store).GetTrials());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Results_on_one_row_of_old_data_share_its_effect_in_either_order(bool byAlternative)
    {
        // Two rows lie at each point, so only their order tells them apart.
        var random = new Random(1);
        (double[] X, double Effect)[] rows =
        [
            .. Enumerable.Range(0, 25).Select(_ => new[] { random.NextDouble(), random.NextDouble() })
                .SelectMany(x => Normal.Samples(random, 0, 10).Take(2).Select(effect => (x, effect))),
        ];
        Study study = Toy.Study(Toy.Problem);
        IEnumerable<Observation> cells = rows.SelectMany(row => Enumerable.Range(0, 3).Select(a =>
            Observation.At(a, row.X, new(Toy.Truth(a, row.X) + row.Effect + Normal.Sample(random, 0, 0.1)))));
        study.Tell([.. cells.OrderBy(cell => byAlternative ? cell.Alternative : 0)]);

        // Without the rows' effects, noise of 10 would hide means of 1, and a rule would cost about 0.7.
        Assert.InRange(Toy.OpportunityCost(study.GetRule()), 0, 0.02);
    }

    private static double OwnNoise(SampleRequest request) =>
        Toy.Noise(request with { Seed = request.Seed ^ (request.Alternative + 1) });

    private static SampleResult Sample(Trial trial) => Paired.SampleAsync(trial.ToRequest(), default).AsTask().Result;

    /// <summary>Trials under one seed are at one point, and of different alternatives.</summary>
    private static void AssertGroupsAreSound(Study study) => Assert.All(study.GetTrials().GroupBy(trial => trial.Seed), group =>
    {
        Assert.All(group, trial => Assert.Equal<double>(group.First().X, trial.X));
        Assert.Distinct(group.Select(trial => trial.Alternative));
    });
}
