using Ikg.Acquisition;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Ikg.Tests.Acquisition;

/// <summary>
/// The knowledge gradient by its definition: draw the results, update the plain model, and see what the rule gains.
/// </summary>
public sealed class MonteCarloTests
{
    private const int Draws = 20_000;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_papers_formula_gives_the_simulated_gain(int seed)
    {
        var setting = new Setting(seed, independent: true);
        var batch = new NodeBatch(setting.Form);
        Array.ForEach(setting.Population, x => batch.Nodes.Add(x));
        batch.Prepare(IndependentProcess.Of(Posterior.Of(setting.Parameters, setting.Results)));

        Assert.All(Enumerable.Range(0, 3), a =>
        {
            double[] gains = setting.Gains(setting.Population[a], [a]);
            Assert.Equal(gains.Mean(), Math.Exp(batch[a].Evaluate(setting.Population[a], [])), 4 * gains.StandardDeviation()
                / Math.Sqrt(Draws));
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_default_policy_ranks_groups_nearly_as_their_simulated_gains_do(bool independent)
    {
        List<(double Correlation, double Share)> found = [];
        foreach (int seed in Enumerable.Range(1, 6))
        {
            var setting = new Setting(seed, independent);
            var model = new OnlinePosterior(1, threads: 1);
            model.RequirePool();
            model.Update(new ModelEpoch(setting.Results.Length, 0, setting.Parameters), setting.Results, [], new(setting.Form));
            var gaps = new GapSample(setting.Form);
            gaps.Draw(model.Posterior, model.Pool!, 0.5);
            var penalty = new AcquisitionPenalty(setting.Form, new TrialHistory(setting.Form.Problem), new(setting.Form));
            Proposal[] scored = new ProposalScorer(model, gaps, penalty, 1)
                .Score([.. setting.Population.Select((x, i) => new Proposal([.. x], [i % 3, (i + 1) % 3]))]);
            double[] gains = [.. scored.Select(each => setting.Gains([.. each.X], each.Chosen).Mean() / each.Chosen.Length)];
            double[] scores = [.. scored.Select(each => each.Score)];
            found.Add((Correlation.Spearman(scores, gains), gains[Array.IndexOf(scores, scores.Max())] / gains.Max()));
        }

        // The policy looks further ahead than one group, so the two need not agree exactly.
        Assert.InRange(found.Average(each => each.Correlation), 0.85, 1);
        Assert.InRange(found.Average(each => each.Share), 0.85, 1);
    }

    private sealed class Setting
    {
        private readonly PlainJoint _plain;

        public Setting(int seed, bool independent)
        {
            var random = new Random(seed);
            Population = [.. Enumerable.Range(0, 18).Select(_ => new[] { random.NextDouble(), random.NextDouble() })];
            Form = new ModelForm(PlainJoint.FormOf(3).Problem with { Population = Population });
            (Parameters, Results) =
                (PlainJoint.RandomParameters(Form, random, independent), PlainJoint.RandomTrials(15, 3, random));
            _plain = new PlainJoint(Form, Parameters, Results);
        }

        public double[][] Population { get; }

        public ModelForm Form { get; }

        public ModelParameters Parameters { get; }

        public Trial[] Results { get; }

        /// <summary>For each draw of a group's results, by how much the new choices beat the old under the new means.</summary>
        public double[] Gains(double[] x, int[] group)
        {
            Trial[] trials = [.. group.Select(a => new Trial { Number = 0, Alternative = a, X = [.. x], Seed = 999 })];
            Site[] sites = [.. Population.SelectMany(point => Enumerable.Range(0, 3).Select(a => new Site(a, [.. point])))];
            Matrix<double> root = Matrix<double>.Build.Dense(
                group.Length, group.Length,
                (i, j) => _plain.Covariance(trials[i].Site, trials[j].Site) + _plain.Noise(trials[i], trials[j]))
                .Cholesky().Factor;
            double[][] moves =
                (Matrix<double>.Build.Dense(sites.Length, group.Length, (i, j) => _plain.Covariance(sites[i], trials[j].Site))
                * root.Inverse().Transpose()).ToRowArrays();
            (double[] means, var random) = ([.. sites.Select(_plain.Mean)], new Random(1));
            int[] choices = [.. means.Chunk(3).Select(row => Array.IndexOf(row, row.Max()))];
            double[] gains = new double[Draws], now = new double[3];
            foreach (ref double gain in gains.AsSpan())
            {
                (double first, double second) = (Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
                for (int i = 0; i < sites.Length; i++)
                {
                    now[i % 3] = means[i] + (moves[i][0] * first) + (group.Length > 1 ? moves[i][1] * second : 0);
                    gain += i % 3 == 2 ? (Math.Max(now[0], Math.Max(now[1], now[2])) - now[choices[i / 3]]) / choices.Length : 0;
                }
            }

            return gains;
        }
    }
}
