using System.Diagnostics;
using Ikg.Benchmarks.Reporting;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Benchmarks.Engine;

/// <summary>Default studies at ten times the usual size, and how the update for one sample grows.</summary>
internal static class Growth
{
    private static readonly (int Alternatives, int Dimension, int Samples)[] Studies =
        [(5, 3, 1_500), (5, 3, 15_000), (50, 3, 1_500), (5, 30, 1_500), (50, 30, 15_000)];

    private static readonly int[] Locations = [300, 600, 1_200, 2_400];

    public static Suite Suite => new(
        "growth",
        () => [.. Studies.SelectMany(Run), .. Locations.Select(count => KeyValuePair.Create($"update {count}", Update(count)))],
        [],
        [
            .. Studies.Select(size => new Row(
                $"{size.Alternatives} alternatives, d = {size.Dimension}, {size.Samples} results: a refit, per sample",
                $"fit {size}",
                "a decision",
                $"decision {size}")),
            .. Locations.SkipLast(1).Select(count =>
                new Row($"one update at {count} points", $"update {count}", "twice the points", $"update {2 * count}")),
        ]);

    /// <summary>Starts from random old data. The first decision fits, from scratch; the next few do not.</summary>
    private static IEnumerable<KeyValuePair<string, double>> Run((int Alternatives, int Dimension, int Samples) size)
    {
        const int Decisions = 6;
        Problem problem = RandomStudy.Create("matern52", size.Alternatives, size.Dimension, 0).Problem;
        var study = new Study(problem with { Prior = new Prior(), Noise = null }, new StudyOptions { Seed = 1, Threads = 1 });
        var random = new Random(1);
        study.Tell(
        [
            .. from i in Enumerable.Range(0, size.Samples)
               let x = RandomStudy.Point(random, size.Dimension)
               select Observation.At(i % size.Alternatives, x, new SampleResult(Wave(i % size.Alternatives, x, random))),
        ]);
        double[] seconds = new double[1 + Decisions];
        for (int i = 0; i < seconds.Length; i++)
        {
            TimeSpan before = study.PolicyTime;
            Trial trial = study.Ask();
            study.Tell(trial.Number, Wave(trial.Alternative, [.. trial.X], random));
            seconds[i] = (study.PolicyTime - before).TotalSeconds;
        }

        // A refit serves until the results have grown by a fifth.
        return [new($"fit {size}", seconds[0] / (0.2 * size.Samples)), new($"decision {size}", seconds[1..].Average())];
    }

    private static double Update(int locations)
    {
        PosteriorBlock posterior = RandomStudy.Create("matern52", 2, 3, locations).GetRule().Posterior.Blocks[0];
        return Enumerable.Range(0, 50).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            posterior.Add(new SiteBlock(new PointBlock([0.3, 0.4, 0.5]), [0]), null, 0.01, []);
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            posterior.Truncate(locations);
            return seconds;
        });
    }

    /// <summary>A wave for each alternative, along a direction of its own in which later covariates matter less.</summary>
    private static double Wave(int alternative, double[] x, Random random) => random.NextDouble()
        + Math.Sin(alternative + x.Select((value, j) => 5 * value * Math.Cos((alternative + 1) * (j + 1)) / (j + 1)).Sum());
}
