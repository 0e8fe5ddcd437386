using System.Diagnostics;
using Ikg.Benchmarks.Reporting;
using Ikg.Fitting;
using Ikg.Posteriors;

namespace Ikg.Benchmarks.Engine;

/// <summary>Default studies at ten times the usual size, and how the update for one sample grows.</summary>
internal static class Growth
{
    private static readonly (int Alternatives, int Dimension, int Samples)[] Studies =
        [(5, 3, 1_500), (5, 3, 15_000), (50, 3, 1_500), (5, 30, 1_500), (50, 30, 15_000)];

    private static readonly int[] Locations = [375, 750, 1_500, 3_000];

    public static Suite Suite => new(
        "growth",
        () => [.. Studies.SelectMany(Run), .. Locations.Select(count => KeyValuePair.Create($"update {count}", Update(count)))],
        [],
        [
            .. Studies.Select(size => new Row(
                $"{size.Alternatives} alternatives, d = {size.Dimension}, {size.Samples} samples: fitting",
                $"fit {size}",
                "whole run",
                $"run {size}")),
            .. Locations.SkipLast(1).Select(count =>
                new Row($"one update at {count} points", $"update {count}", "twice the points", $"update {2 * count}")),
        ]);

    private static IEnumerable<KeyValuePair<string, double>> Run((int Alternatives, int Dimension, int Samples) size)
    {
        Problem problem = RandomStudy.Create("matern52", size.Alternatives, size.Dimension, 0).Problem;
        var study = new Study(problem with { Prior = new Prior(), Noise = null }, new StudyOptions { Seed = 1, Threads = 1 });
        study.RunAsync(new Waves(), size.Samples).GetAwaiter().GetResult();

        // The study does not time its fits apart, so they are done again on its results.
        Trial[] trials = [.. study.GetTrials()];
        long start = Stopwatch.GetTimestamp();
        ModelEpoch? epoch = null;
        for (int count = 0; count < trials.Length; count++)
        {
            epoch = Epochs.Advance(study.Form, epoch, new ArraySegment<Trial>(trials, 0, count), count, threads: 1);
        }

        Epochs.Fit(study.Form, epoch, trials, threads: 1);
        TimeSpan fitting = Stopwatch.GetElapsedTime(start);
        return [new($"fit {size}", fitting.TotalSeconds), new($"run {size}", study.PolicyTime.TotalSeconds)];
    }

    private static double Update(int locations)
    {
        Posterior posterior = RandomStudy.Create("matern52", 2, 3, locations).GetRule().Posteriors[0];
        return Enumerable.Range(0, 50).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            posterior.Add([0.3, 0.4, 0.5], null, 0.01);
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            posterior.ForgetPending(locations);
            return seconds;
        });
    }

    /// <summary>A wave for each alternative, along a direction of its own in which later covariates matter less.</summary>
    private sealed class Waves : IOracle
    {
        public ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation)
        {
            double phase = request.Alternative + request.X.ToArray()
                .Select((x, j) => 5 * x * Math.Cos((request.Alternative + 1) * (j + 1)) / (j + 1)).Sum();
            return new(new SampleResult(Math.Sin(phase) + request.CreateRandom().NextDouble()));
        }
    }
}
