using System.Diagnostics;
using Ikg.Benchmarks.Engine;
using Ikg.Benchmarks.Kernels;
using Ikg.Benchmarks.Reporting;

Suite[] suites =
[
    KernelBlocks.Suite, UserKernels.Suite, KernelCalls.Suite, Likelihoods.Suite, RuleQueries.Suite, WholeRuns.Suite,
    GeneralKernels.Suite, PriorMeans.Suite, TwoThreads.Suite, Growth.Suite, OldData.Suite,
];

if (args.FirstOrDefault(name => suites.All(suite => suite.Name != name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. The suites are {string.Join(", ", suites.Select(s => s.Name))}.");
    return 2;
}

var table = new RatioTable();
foreach (Suite suite in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
{
    Console.Error.WriteLine($"Timing {suite.Name}…");
    table.Add(suite.Rows, suite.Measure());
}

table.Print(Console.Out);
Console.WriteLine($"\nPeak memory: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
return 0;
