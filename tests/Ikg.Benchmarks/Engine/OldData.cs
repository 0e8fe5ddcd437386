using System.Diagnostics;
using Ikg.Benchmarks.Reporting;
using Ikg.Experiments;
using Ikg.Posteriors;
using MathNet.Numerics.Distributions;

namespace Ikg.Benchmarks.Engine;

/// <summary>
/// The default rule from many rows of old data: its time and its opportunity cost, which goes to standard error.
/// </summary>
internal static class OldData
{
    private const int Alternatives = 5, Few = 6_000, Seeds = 3;

    private static readonly int[] Sizes = [10_000, 100_000];

    public static Suite Suite => new(
        "old-data",
        Measure,
        [],
        Sizes.Select(size =>
            new Row($"a rule and its estimate from {size} rows", $"{size}", "ten times the rows", $"{10 * size}")));

    private static Problem Problem =>
        RandomStudy.Create("matern52", Alternatives, 3, 0).Problem with { Prior = new(), Noise = null };

    private static IEnumerable<KeyValuePair<string, double>> Measure()
    {
        var scorer = new RuleScorer(Problem, new Means());
        for (int seed = 1; seed <= Seeds; seed++)
        {
            DecisionRule rule = StudyOf(Few, seed).GetRule();
            string costs = $"{scorer.OpportunityCost(rule):G3}; exactly, {scorer.OpportunityCost(Exactly(rule)):G3}";
            bool sparse = rule.Posterior.Blocks[0].Readings.IsSummary;
            Console.Error.WriteLine($"{Few} rows, seed {seed}, {(sparse ? "sparse" : "exact")}: {costs}");
        }

        foreach (int size in Sizes)
        {
            Study study = StudyOf(size, 1);
            long start = Stopwatch.GetTimestamp();
            double estimate = study.EstimateOpportunityCost();
            yield return new($"{size}", Stopwatch.GetElapsedTime(start).TotalSeconds);
            Console.Error.WriteLine($"{size} rows: {scorer.OpportunityCost(study.GetRule()):G3}, estimated at {estimate:G3}");
        }
    }

    private static DecisionRule Exactly(DecisionRule rule) =>
        new(Posterior.Of(rule.Fit!.Parameters, rule.Fit.Data.Blocks(!rule.Posterior.IsJoint), int.MaxValue, threads: 1));

    private static Study StudyOf(int rows, int seed)
    {
        (var study, var random, var means) =
            (new Study(Problem, new StudyOptions { Threads = 1 }), new Random(seed), new Means());
        study.Tell(
        [
            .. from i in Enumerable.Range(0, rows)
               let x = RandomStudy.Point(random, 3)
               select Observation.At(i % Alternatives, x, new(Normal.Sample(random, means.Truth(i % Alternatives, x), 1))),
        ]);
        return study;
    }

    /// <summary>A shared trend, with a wave and a kink of each alternative's own.</summary>
    private sealed class Means : IKnownTruth
    {
        public double Truth(int alternative, ReadOnlySpan<double> x) => (2 * x[0]) + Math.Sin(3 * x[1])
            + (0.25 * (1 + x[2]) * Math.Sin((4 * x[0]) + (2 * x[1]) + (1.3 * alternative)))
            + (0.3 * Math.Abs(x[2] - (0.2 * alternative)));
    }
}
