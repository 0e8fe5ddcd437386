using Ikg.Priors;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Fitting;

/// <summary>Made-up tables of the kinds on which a model can fall to chance.</summary>
public sealed class TableTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void One_guess_for_each_row_of_many_covariates_teaches_which_class_it_is(int seed)
    {
        var random = new Random(seed);
        double[][] centres = [.. Enumerable.Range(0, 6).Select(_ => Draw(24, _ => random.NextDouble()))];
        double[] Member(int of) => Draw(24, j => Math.Clamp(Normal.Sample(random, centres[of][j], 0.2), 0, 1));
        Study study = Toy.Study(Table(6, 24, 1));
        study.Tell([.. Enumerable.Range(0, 480).Select(i => (Class: i % 6, Guess: random.Next(6)))
            .Select(row => Observation.At(row.Guess, Member(row.Class), new(row.Guess == row.Class ? 1 : 0)))]);
        DecisionRule rule = study.GetRule();

        // Chance is right one time in six.
        Assert.InRange(Enumerable.Range(0, 600).Count(i => rule.Choose(Member(i % 6)) == i % 6), 540, 600);
        Assert.Empty(rule.Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Run_times_with_time_outs_and_skewed_features_close_most_of_the_gap_to_a_perfect_choice(int seed)
    {
        var random = new Random(seed);
        (double[] X, double[] Times) Instance()
        {
            (double[] logs, double hardness) = (Draw(8, _ => Normal.Sample(random, 0, 1)), Normal.Sample(random, 3, 2));
            double Time(int a) => Math.Exp(hardness + (2.5 * logs[a % 2] * (a < 2 ? 1 : -1)) + Normal.Sample(random, 0, 0.5));
            return (Draw(8, j => Math.Exp(2.5 * logs[j])), Draw(4, a => Time(a) is < 300 and var time ? time : 3000));
        }

        (double[] X, double[] Times)[] rows = [.. Enumerable.Range(0, 650).Select(_ => Instance())];
        Study study = Toy.Study(Table(4, 8, 1e4) with { Goal = Goal.Minimize, Result = new() { Scale = Scale.Log } });
        study.Tell([.. rows[..150].SelectMany(row => row.Times.Select((time, a) => Observation.At(a, row.X, new(time))))]);
        DecisionRule rule = study.GetRule();
        double Total(Func<(double[] X, double[] Times), double> time) => rows[150..].Sum(row => Math.Log(time(row)));
        double single = Enumerable.Range(0, 4).Min(a => Total(row => row.Times[a])), perfect = Total(row => row.Times.Min());

        Assert.InRange((single - Total(row => row.Times[rule.Choose(row.X)])) / (single - perfect), 0.85, 1);
        Assert.True(rule.Fit!.Parameters.Has(Elaborations.Ranks));
        Assert.Equal(rule.Decide(rows[^1].X).Means, Line.SavedAndLoaded(rule).Decide(rows[^1].X).Means);
    }

    [Fact]
    public void Covariates_that_predict_nothing_are_warned_of()
    {
        bool Warns(int seed)
        {
            var random = new Random(seed);
            Study study = Toy.Study(Table(2, 6, 1));
            study.Tell([.. Enumerable.Range(0, 120).Select(i =>
                Observation.At(i % 2, Draw(6, _ => random.NextDouble()), new(Normal.Sample(random, i % 2, 1))))]);
            return study.GetRule().Warnings.Any(each => each.Contains("no better than a constant", StringComparison.Ordinal));
        }

        Assert.InRange(Enumerable.Range(1, 20).Count(Warns), 18, 20);
    }

    [Fact]
    public async Task A_tolerance_does_not_stop_a_run_whose_model_predicts_nothing()
    {
        RunResult result = await Toy.Study(Line.Problem)
            .RunAsync(Line.Oracle((_, x) => Math.Sin(1e6 * x), 0.1), new RunOptions { Budget = 80, Tolerance = 10 });

        Assert.Equal(StopReason.BudgetSpent, result.StopReason);
    }

    private static double[] Draw(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static Problem Table(int alternatives, int covariates, double max) => new()
    {
        Alternatives = [.. Enumerable.Range(0, alternatives).Select(a => $"a{a}")],
        Covariates = [.. Enumerable.Range(0, covariates).Select(j => Covariate.Continuous($"x{j}", 0, max))],
    };
}
