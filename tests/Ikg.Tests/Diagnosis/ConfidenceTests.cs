namespace Ikg.Tests.Diagnosis;

public sealed class ConfidenceTests
{
    [Fact]
    public async Task A_jump_is_named_counted_in_the_estimate_and_kept_in_the_rules_file()
    {
        static double Mean(int a, double x) => a == 1 ? 0.6 : x > 0.37 ? 1 : 0;
        List<(double True, double Estimated)> costs = [];
        int named = 0;
        foreach (int seed in Enumerable.Range(1, 16))
        {
            Study study = Toy.Study(Line.Problem, seed);
            DecisionRule rule = (await study.RunAsync(Line.Oracle(Mean, 0.05), 70)).Rule;
            double[] fine = [.. Enumerable.Range(0, 20_000).Select(i => (i + 0.5) / 20_000)];
            double cost = fine.Average(x => Math.Max(Mean(0, x), 0.6) - Mean(rule.Choose(x), x));
            costs.Add((cost, study.EstimateOpportunityCost()));

            named += rule.Warnings.Count(each =>
                each.StartsWith("The mean of 'a' seems to jump near x = 0.3", StringComparison.Ordinal));
            Line.AssertSurvivesSaving(rule, [0.2, 0.369, 0.37]);
        }

        // A rough kernel sometimes follows the step so closely that there is no misfit to name.
        Assert.InRange(named, 12, 16);
        Assert.InRange(costs.Sum(each => each.True) / costs.Sum(each => each.Estimated), 0.2, 2);
    }

    [Fact]
    public void Noise_with_two_modes_is_no_jump() => Assert.All(Enumerable.Range(1, 6), seed =>
    {
        var random = new Random(seed);
        Study study = Toy.Study(Line.Problem);
        study.Tell(Line.Data(160, seed, (a, x) => (a * x) + (5 * random.Next(2)), 0.05));
        Assert.Empty(study.GetRule().Trust.Jumps.Value);
    });

    [Fact]
    public void Doubt_in_the_parameters_fades_as_results_arrive_and_a_fixed_prior_has_none()
    {
        static double Doubt(Problem problem, int count) => Enumerable.Range(1, 5).Average(seed =>
        {
            Study study = Toy.Study(problem);
            study.Tell(Toy.RandomData(count, new Random(seed), (a, x) => new(Toy.Truth(a, x) + (0.2 * Math.Sin(1e4 * x[0])))));
            return study.GetRule().Trust.Doubt.Value;
        });

        // It is a factor on the posterior's variance, so it peaks once that has fallen well below the prior's.
        Assert.True(Doubt(Toy.Problem, 30) > 1.2 * Doubt(Toy.Problem, 150));
        Assert.Equal(1, Doubt(Toy.Fixed, 12));
    }
}
