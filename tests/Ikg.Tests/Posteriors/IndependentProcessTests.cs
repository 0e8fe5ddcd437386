using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Tests.Posteriors;

public sealed class IndependentProcessTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    [InlineData(150)]
    public void Pooled_added_and_pending_samples_match_a_plain_process(int builtAt)
    {
        // Few sites, so that most results are replicates; some report a variance.
        var random = new Random(builtAt);
        double[][] sites = [.. Enumerable.Range(0, 40).Select(_ => new[] { random.NextDouble(), random.NextDouble() })];
        Trial[] trials =
        [
            .. Enumerable.Range(1, 156).Select(number => new Trial
            {
                Number = number,
                Alternative = 0,
                X = [.. sites[random.Next(40)]],
                Result = number > 150 ? null : new SampleResult(
                    random.NextDouble(), number % 3 == 0 ? 0.1 * random.NextDouble() : null),
            }),
        ];
        var form = new ModelForm(Toy.Fixed with { Prior = Toy.Fixed.Prior with { Variance = 2.5 } });
        var epoch = new ModelEpoch(builtAt, builtAt, StatedParameters.Of(form));
        var model = new OnlinePosterior(1, threads: 1);

        // The first pending samples must leave no trace.
        model.Update(epoch, trials[..builtAt], trials[150..153], new(form));
        model.Update(epoch, trials[..150], trials[153..], new(form));

        PlainProcess means = Plain(trials[..150]), variances = Plain([.. trials[..150], .. trials[153..]]);
        foreach (double[] x in new[] { sites[0], [0.1, 0.9], [0.5, 0.5] })
        {
            (double mean, double variance) = IndependentProcess.Of(model.Posterior)[0].Predict(x);
            Near.Equal(means.Mean(x), mean, 1e-8, scale: 1);
            Near.Equal(means.Mean(x), model.Posterior.Means(new PointBlock(x))[0][0], 1e-8, scale: 1);
            Near.Equal(variances.Variance(x), variance, 1e-6);
        }
    }

    [Fact]
    public void Any_two_levels_are_equally_far_apart()
    {
        Study study = Toy.Study(Toy.Fixed with
        {
            Covariates = [Covariate.Categorical("site", ["north", "east", "south", "west"]), Covariate.Continuous("v", 0, 1)],
        });
        study.Tell(Observation.At(0, [0, 0.5], new SampleResult(1)));
        var plain = new PlainProcess(PlainProcess.Matern52(1, 0.4, 0.8), [([0, 0.5], 1, 0.01)]);

        Assert.All([1, 2, 3], level => Near.Equal(plain.Mean([1, 0.2]), study.GetRule().Decide(level, 0.2).Means[0], 1e-12));
    }

    private static PlainProcess Plain(Trial[] trials) => new(
        PlainProcess.Matern52(2.5, 0.4, 0.8),
        [.. trials.Select(trial => (trial.X.ToArray(), trial.Result?.Value ?? 0, trial.Result?.Variance ?? 0.01))]);
}
