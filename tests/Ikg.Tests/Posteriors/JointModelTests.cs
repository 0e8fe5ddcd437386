using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Tests.Posteriors;

public sealed class JointModelTests
{
    [Theory]
    [InlineData(3, 1)]
    [InlineData(5, 70)]
    [InlineData(37, 45)]
    public void A_belief_matches_the_plain_model(int alternatives, int count)
    {
        var random = new Random(count);
        ModelForm form = PlainJoint.FormOf(alternatives);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random);
        Trial[] trials = PlainJoint.RandomTrials(count, alternatives, random, reports: true);
        var plain = new PlainJoint(form, parameters, trials);
        Belief belief = Belief.Of(parameters, trials);
        int points = 1 + (40 / alternatives);
        double[] coordinates = [.. Enumerable.Range(0, 2 * points).Select(_ => random.NextDouble())];
        double[] means = new double[points * alternatives], covariances = new double[means.Length * alternatives];

        belief.Predict(new PointBlock(coordinates, points, 2, points), means, covariances);
        double[][] alone = belief.Means(new PointBlock(coordinates, points, 2, points));

        Site At(int index) =>
            new(index % alternatives, [coordinates[index / alternatives], coordinates[points + (index / alternatives)]]);
        for (int i = 0; i < means.Length; i++)
        {
            int other = random.Next(alternatives);
            Near.Equal(plain.Mean(At(i)), means[i], 1e-6, scale: 1);
            Near.Equal(plain.Mean(At(i)), alone[i % alternatives][i / alternatives], 1e-6, scale: 1);
            double expected = plain.Covariance(At(i), At(i) with { Alternative = other });
            Near.Equal(expected, belief.Unit * covariances[(i * alternatives) + other], 1e-6, scale: 1);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(33)]
    [InlineData(80)]
    public void Added_and_pending_trials_keep_the_pool_at_the_plain_model(int builtAt)
    {
        var random = new Random(builtAt);
        ModelForm form = new(PlainJoint.FormOf(4).Problem with { Goal = Goal.Minimize });
        var epoch = new ModelEpoch(builtAt, builtAt, PlainJoint.RandomParameters(form, random));
        Trial[] results = PlainJoint.RandomTrials(80, 4, random, reports: true);
        Trial joined = results.Last(trial => trial.Seed > 0 && results.Count(other => other.X.SequenceEqual(trial.X)) == 1);
        Trial[] pending =
            [.. Enumerable.Range(1, 3).Select(step =>
                joined with { Alternative = (joined.Alternative + step) % 4, Result = null })];
        var model = new JointModel(form, 1, threads: 1);

        // The first pending samples must leave no trace.
        model.Update(epoch, results[..builtAt], pending[..2], new(form));
        model.Update(epoch, results, pending[1..], new(form));

        PlainJoint means = new(form, epoch.Parameters, results);
        PlainJoint variances = new(form, epoch.Parameters, [.. results, .. pending[1..]]);
        double unit = epoch.Parameters.Shared![SharedForm.Unit];
        foreach (Node node in model.Pool.Nodes.Where((_, i) => i % 20 == 0))
        {
            Site first = new(node.Contenders[0], [.. node.X]), last = first with { Alternative = node.Contenders[^1] };
            Near.Equal(-means.Mean(last), Math.Sqrt(unit) * node.Scores[^1], 1e-6, scale: 1);
            Near.Equal(variances.Covariance(first, last), unit * node.Covariances[node.Contenders.Length - 1], 1e-6, scale: 1);
        }
    }

    [Fact]
    public void A_left_out_result_is_predicted_from_the_rest_of_its_case_too()
    {
        var random = new Random(1);
        ModelForm form = PlainJoint.FormOf(3);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random);
        Trial[] trials = PlainJoint.RandomTrials(12, 3, random);
        LeftOut[][] leftOut = Belief.Of(parameters, trials).LeaveOneOut();

        // The density of one result given the others is the ratio of the two likelihoods.
        Assert.All(trials, trial =>
        {
            (_, _, double error, double variance) =
                leftOut[trial.Alternative].Single(each => each.Value == trial.Result!.Value.Value);
            double expected = new PlainJoint(form, parameters, trials).NegativeLogLikelihood
                - new PlainJoint(form, parameters, trials.Except([trial])).NegativeLogLikelihood;
            Near.Equal(expected, 0.5 * ((error * error / variance) + Math.Log(variance)), 1e-6, scale: 1);
        });
    }
}
