using Ikg.Plugins.Standard;
using Ikg.Sampling;

namespace Ikg.Tests.Sampling;

public sealed class ExplorationTests
{
    /// <summary>A prior so sure and so smooth that one bad result seems to settle an alternative everywhere.</summary>
    private static readonly Problem Stubborn = Toy.Problem with
    {
        Prior = new Prior { Fit = false, LengthScales = [1000, 1000] },
        Noise = new ConstantVariance { Value = 1e-4 },
    };

    private static readonly IOracle LastLoses = new FunctionOracle(request =>
        new SampleResult((request.Alternative == 2 ? -3 : 0) + (0.01 * Toy.Noise(request))));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task An_alternative_that_the_model_has_written_off_is_still_tried_all_over(int seed)
    {
        Study study = Toy.Study(Stubborn, seed);
        await study.RunAsync(LastLoses, 300);

        Trial[] tried = [.. study.GetTrials().Where(trial => trial.Alternative == 2)];
        Assert.Equal(4, tried.DistinctBy(trial => (trial.X[0] > 0.5, trial.X[1] > 0.5)).Count());
        Assert.Contains(tried, trial => trial.Number > 200);
    }

    [Fact]
    public async Task It_goes_on_where_every_level_has_been_tried()
    {
        Study study = Toy.Study(Stubborn with
        {
            Covariates = [Covariate.Categorical("site", ["north", "south"]), Covariate.Continuous("fixed", 1, 1)],
        });
        await study.RunAsync(LastLoses, 1000);

        Assert.Equal(
            2, study.GetTrials().Skip(200).Where(trial => trial.Alternative == 2).DistinctBy(trial => trial.X[0]).Count());
    }

    [Fact]
    public void Its_share_fades_but_its_number_does_not_stop()
    {
        int[] counts = [.. Enumerable.Range(2, 4).Select(power =>
            Enumerable.Range((int)Math.Pow(10, power), 9 * (int)Math.Pow(10, power)).Count(Exploration.IsDue))];

        Assert.All(counts.Zip(counts[1..]), decades => Assert.InRange((double)decades.Second / decades.First, 2, 8));
    }
}
