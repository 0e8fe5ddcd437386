using Ikg.Acquisition;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;
using Ikg.Tuning;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Acquisition;

public sealed class ProposalScorerTests
{
    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void The_best_subset_and_its_score_are_those_of_conditioning_the_plain_model(int seed, bool commonNumbers)
    {
        var random = new Random(seed);
        double[][] population = [[0.1, 0.2], [0.8, 0.3], [0.5, 0.9], [0.5, 0.9]];
        Problem problem = PlainJoint.FormOf(3).Problem with
        {
            Population = population,
            Cost = new Plugins.Standard.PerAlternativeCost { Values = [1, 1.2, 0.8] },
            CommonRandomNumbers = commonNumbers,
        };
        var form = new ModelForm(problem);
        ModelParameters parameters = PlainJoint.RandomParameters(form, random);
        parameters.Shared[SharedLayout.SeedCorrelation] = 0.97;
        Trial[] results = PlainJoint.RandomTrials(25, 3, random);
        Proposal[] proposals = [new([0.2, 0.2], [0, 1, 2]), new([0.6, 0.7], [2, 0, 1]), new([0.9, 0.1], [1, 2])];
        var model = new OnlinePosterior(1, threads: 1);
        model.RequirePool();
        model.Update(new ModelEpoch(20, 20, parameters), results, [], new(form));
        var gaps = new GapSample(form);
        gaps.Draw(model.Posterior, model.Pool!, 0.5);

        Proposal[] scored =
            new ProposalScorer(model, gaps, new AcquisitionPenalty(form, new TrialHistory(problem), new(form)), 1)
                .Score(proposals);

        var before = new PlainJoint(form, parameters, results);
        double Score(Proposal proposal, int[] subset)
        {
            Trial Pending(int a) =>
                new() { Number = 0, Alternative = a, X = proposal.X, Seed = commonNumbers ? 99 : 99 + a };
            var after = new PlainJoint(form, parameters, [.. results, .. subset.Select(Pending)]);
            return Math.Log(
                population.Sum(x => Gain(before, after, x)) / subset.Sum(a => problem.Cost!.EvaluateAsWritten(a, [0, 0])));
        }

        int[][] best =
            [.. proposals.Select(proposal => Subsets(proposal.Alternatives).MaxBy(subset => Score(proposal, subset))!)];
        Assert.Equal(best, scored.Select(proposal => proposal.Chosen));
        Assert.All([1, 2], p =>
            Near.Equal(
                Score(proposals[p], best[p]) - Score(proposals[0], best[0]), scored[p].Score - scored[0].Score, 1e-5, scale: 1));
    }

    private static IEnumerable<int[]> Subsets(int[] all) =>
        Enumerable.Range(1, (1 << all.Length) - 1).Select(bits => all.Where((_, i) => ((bits >> i) & 1) == 1).ToArray());

    /// <summary>For each rival of the leader: the variance taken from the gap, times ∂h / ∂σ² = φ(Δ / σ) / 2σ.</summary>
    private static double Gain(PlainJoint before, PlainJoint after, double[] x)
    {
        Site[] ranked = [.. Enumerable.Range(0, 3).Select(a => new Site(a, [.. x])).OrderByDescending(before.Mean)];
        return ranked[1..].Sum(rival =>
        {
            double Variance(PlainJoint model) =>
                model.Covariance(ranked[0], ranked[0]) + model.Covariance(rival, rival)
                - (2 * model.Covariance(ranked[0], rival));
            double sigma = Math.Sqrt(Heuristics.Horizon * Variance(before)), gap = before.Mean(ranked[0]) - before.Mean(rival);
            return Normal.PDF(0, 1, gap / sigma) / (2 * sigma) * (Variance(before) - Variance(after));
        });
    }
}
