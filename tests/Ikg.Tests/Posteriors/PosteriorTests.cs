using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Tests.Posteriors;

public sealed class PosteriorTests
{
    [Theory]
    [InlineData(3, 1, false)]
    [InlineData(5, 70, false)]
    [InlineData(37, 45, false)]
    [InlineData(3, 130, true)]
    [InlineData(37, 45, true)]
    public void A_posterior_matches_the_plain_model(int alternatives, int count, bool independent)
    {
        var random = new Random(count);
        ModelForm form = PlainJoint.FormOf(alternatives);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random, independent);
        Trial[] trials = PlainJoint.RandomTrials(count, alternatives, random, reports: true);
        var plain = new PlainJoint(form, parameters, trials);
        Posterior posterior = Posterior.Of(parameters, trials);
        int points = 1 + (40 / alternatives);
        double[] coordinates = [.. Enumerable.Range(0, 2 * points).Select(_ => random.NextDouble())];
        double[] means = new double[points * alternatives], covariances = new double[points * posterior.SpreadLength];

        posterior.Predict(new PointBlock(coordinates, points, 2, points), means, covariances);
        double[][] alone = posterior.Means(new PointBlock(coordinates, points, 2, points));

        Site At(int index) =>
            new(index % alternatives, [coordinates[index / alternatives], coordinates[points + (index / alternatives)]]);
        for (int i = 0; i < means.Length; i++)
        {
            int other = random.Next(alternatives);
            Near.Equal(plain.Mean(At(i)), means[i], 1e-6, scale: 1);
            Near.Equal(plain.Mean(At(i)), alone[i % alternatives][i / alternatives], 1e-6, scale: 1);
            double expected = plain.Covariance(At(i), At(i) with { Alternative = other });
            ReadOnlySpan<double> spread = covariances.AsSpan(i / alternatives * posterior.SpreadLength);
            Near.Equal(expected, posterior.Covariance(spread, i % alternatives, other), 1e-6, scale: 1);
        }
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(33, false)]
    [InlineData(80, false)]
    [InlineData(33, true)]
    public void Added_and_pending_trials_keep_the_pool_at_the_plain_model(int builtAt, bool independent)
    {
        var random = new Random(builtAt);
        ModelForm form = new(PlainJoint.FormOf(4).Problem with { Goal = Goal.Minimize });
        var epoch = new ModelEpoch(builtAt, builtAt, PlainJoint.RandomParameters(form, random, independent));
        Trial[] results = PlainJoint.RandomTrials(80, 4, random, reports: true);
        Trial joined = results.Last(trial => trial.Seed > 0 && results.Count(other => other.X.SequenceEqual(trial.X)) == 1);
        Trial[] pending =
            [.. Enumerable.Range(1, 3).Select(step =>
                joined with { Alternative = (joined.Alternative + step) % 4, Result = null })];
        var model = new OnlinePosterior(1, threads: 1);
        model.RequirePool();

        // The first pending samples must leave no trace.
        model.Update(epoch, results[..builtAt], pending[..2], new(form));
        model.Update(epoch, results, pending[1..], new(form));

        PlainJoint means = new(form, epoch.Parameters, results);
        PlainJoint variances = new(form, epoch.Parameters, [.. results, .. pending[1..]]);
        double unit = model.Posterior.Prior.Unit;
        foreach (Node node in model.Pool!.Nodes.Where((_, i) => i % 20 == 0))
        {
            Site first = new(node.Contenders[0], [.. node.X]), last = first with { Alternative = node.Contenders[^1] };
            Near.Equal(-means.Mean(last), Math.Sqrt(unit) * node.Scores[^1], 1e-6, scale: 1);
            Near.Equal(variances.Covariance(last, last), unit * node.Covariances[^1], 1e-6, scale: 1);
            Near.Equal(variances.Covariance(first, last), unit * node.Covariances[node.Contenders.Length - 1], 1e-6, scale: 1);
        }
    }

    [Fact]
    public void A_large_posterior_is_the_same_to_the_last_bit_on_any_threads()
    {
        var random = new Random(1);
        ModelParameters parameters = PlainJoint.RandomParameters(PlainJoint.FormOf(3), random);
        Trial[] trials = PlainJoint.RandomTrials(2500, 3, random);

        Assert.Equal(
            Posterior.Of(parameters, trials, 1).Blocks[0].Weights, Posterior.Of(parameters, trials, 3).Blocks[0].Weights);
    }
}
