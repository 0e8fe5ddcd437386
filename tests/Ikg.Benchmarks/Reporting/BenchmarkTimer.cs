using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Ikg.Benchmarks.Reporting;

/// <summary>Runs a BenchmarkDotNet class in this process, which saves building a project for it.</summary>
internal static class BenchmarkTimer
{
    /// <summary>
    /// Seconds by key: the method and its parameters, as in "Generated matern52 3". Like the peers' scripts it takes the
    /// fastest iteration, since noise only adds time.
    /// </summary>
    public static IEnumerable<KeyValuePair<string, double>> Time(Type benchmarks, int iterations = 150)
    {
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithEvaluateOverhead(false).WithUnrollFactor(1)
            .WithIterationTime(TimeInterval.FromMicroseconds(100)).WithWarmupCount(5).WithIterationCount(iterations)
            .WithGcForce(false);
        var log = new AccumulationLogger();
        Summary summary = BenchmarkRunner.Run(
            benchmarks,
            ManualConfig.CreateEmpty().AddJob(job).AddLogger(log).WithOptions(ConfigOptions.DisableLogFile)
                .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results")));
        if (summary.Reports.IsEmpty || summary.Reports.Any(report => report.ResultStatistics is null))
        {
            throw new InvalidOperationException($"{benchmarks.Name} did not run.\n{log.GetLog()}");
        }

        return summary.Reports.Select(
            report => KeyValuePair.Create(Key(report.BenchmarkCase), report.ResultStatistics!.Min * 1e-9));
    }

    private static string Key(BenchmarkCase benchmark) =>
        string.Join(' ', [benchmark.Descriptor.WorkloadMethod.Name, .. benchmark.Parameters.Items.Select(item => item.Value)]);
}
