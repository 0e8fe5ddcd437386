using Ikg.Observations;
using Ikg.Priors;

namespace Ikg.Tests.Fitting;

public sealed class OutlierTests
{
    [Theory]
    [InlineData(20, 10)]
    [InlineData(40, 10)]
    [InlineData(40, 0.1)]
    [InlineData(120, -1)]
    [InlineData(120, 1e9)]
    public void A_slipped_value_is_named_and_leaves_the_rule_as_it_would_be_without(int count, double factor)
    {
        foreach (int seed in Enumerable.Range(1, 2))
        {
            Observation[] data = Line.Data(count, seed, Mean, 0.1);
            Study with = Toy.Study(Line.Problem), without = Toy.Study(Line.Problem);
            with.Tell([.. data[..8], Scaled(data[8], factor), .. data[9..]]);
            without.Tell([.. data[..8], .. data[9..]]);

            Assert.StartsWith("The result of trial 9 ('a' at x = ", Assert.Single(with.GetRule().Warnings));
            Assert.Equal(without.GetRule().Decide(data[8].X[0]).Means, with.GetRule().Decide(data[8].X[0]).Means);
        }
    }

    [Fact]
    public void Slips_of_different_sizes_are_all_found_even_among_replicates()
    {
        Observation[] data = Line.Data(60, 1, Mean, 0.1);
        Study study = Toy.Study(Line.Problem);
        study.Tell([.. data, .. data[..4], Scaled(data[0], 1000), Scaled(data[2], 10), Scaled(data[31], 0.1)]);

        Assert.Equal([65, 66, 67], study.GetRule().Fit!.SetAside.Select(trial => trial.Number));
    }

    [Fact]
    public void A_result_that_is_set_aside_leaves_later_ones_at_its_point_paired_as_they_were()
    {
        Trial[] trials =
        [
            .. Enumerable.Range(0, 6).Select(i => new Trial { Number = i + 1, Alternative = i % 2, X = [0.5], Result = new(i) }),
        ];

        Cell[] cells = PooledCases.InBlocks(new ModelForm(Line.Problem), trials, independent: false, setAside: [1])[0].Cells;

        Assert.Equal([[2], [3, 4], [5, 6]], cells.SelectMany(cell => cell.Results)
            .Select(each => each.Select(trial => trial.Number).ToArray()));
    }

    [Fact]
    public void Sound_results_are_never_set_aside_or_warned_of() => Assert.All(Enumerable.Range(1, 12), seed =>
    {
        Study study = Toy.Study(Line.Problem);
        study.Tell(Line.Data(10 * seed, seed, Mean, 0.1));
        Assert.Empty(study.GetRule().Warnings);
    });

    [Fact]
    public void A_loss_that_shows_twice_in_a_table_stays_in_the_mean()
    {
        Observation[] data = Line.Data(200, 1, Mean, 0.1);
        Study study = Toy.Study(Line.Problem);
        study.Tell([.. data.Select((row, i) => i is 40 or 150 ? Scaled(row, -4) : row)]);
        DecisionRule rule = study.GetRule();

        // Two losses of about 55 among a hundred results take 1.1 from their mean.
        Assert.Empty(rule.Fit!.SetAside);
        Assert.InRange(Line.Grid.Average(x => Mean(0, x) - rule.Decide(x).Means[0]), 0.6, 1.6);
    }

    [Fact]
    public async Task Losses_that_recur_count_in_the_mean()
    {
        // The first pays a little more, but loses 30 one time in twelve.
        var oracle = new FunctionOracle(request => new SampleResult((0.1 * Toy.Noise(request))
            + (request.Alternative == 1 ? 10 : Line.OwnRandom(request).Next(12) == 0 ? -19 : 11)));
        RunResult result = await Toy.Study(Line.Problem, policy: Policies.PureRandom).RunAsync(oracle, 300);

        Assert.Empty(result.Rule.Fit!.SetAside);
        Assert.True(Line.Grid.Count(x => result.Rule.Choose(x) == 1) > 120);
    }

    [Fact]
    public async Task A_run_tries_a_wild_results_site_again_and_does_not_stop_at_a_tolerance()
    {
        IOracle sound = Line.Oracle(Mean, 0.1);
        var oracle = new FunctionOracle(async (request, cancellation) =>
            new SampleResult((await sound.SampleAsync(request, cancellation)).Value * (request.Trial == 8 ? 10 : 1)));
        Study study = Toy.Study(Line.Problem);
        RunResult result = await study.RunAsync(oracle, new RunOptions { Budget = 40, Tolerance = 0.5 });

        Assert.Equal(StopReason.BudgetSpent, result.StopReason);
        Assert.Contains(study.GetTrials().Skip(8), trial => trial.Site.Equals(study.GetTrials()[7].Site));
        Assert.True(Line.OpportunityCost(result.Rule, Mean) < 0.01);
    }

    private static double Mean(int alternative, double x) => alternative == 0 ? 10 + (2 * x) : 11.6 - (1.5 * x * x);

    private static Observation Scaled(Observation sound, double factor) =>
        Observation.At(sound.Alternative, sound.X.AsSpan(), new SampleResult(factor * sound.Result.Value));
}
