using Ikg.Benchmarks.Reporting;
using Ikg.Plugins.Standard;

namespace Ikg.Benchmarks.Engine;

/// <summary>
/// Whole runs of the paper's policy and of the default one. They take seconds, so each is timed once, after a short one that
/// compiles its code.
/// </summary>
internal static class WholeRuns
{
    private static readonly (int Dimension, int Budget)[] Sizes = [(3, 500), (5, 1000)];

    private static readonly (string Name, IPolicy Policy, IKernel? Kernel)[] Runs =
    [
        ("ikg", Policies.Default, null), ("ikg with the squared exponential", Policies.Default, new SquaredExponential()),
        ("ikg-sga", Policies.StochasticGradient, null),
    ];

    public static Suite Suite => new(
        "runs",
        () =>
        {
            Array.ForEach(Runs, run => PaperRun.Seconds(run.Policy, 2, 200, run.Kernel));
            return from size in Sizes
                   from run in Runs
                   select KeyValuePair.Create(
                       $"{run.Name} {size}", PaperRun.Seconds(run.Policy, size.Dimension, size.Budget, run.Kernel));
        },
        [],
        from size in Sizes
        from run in Runs.SkipLast(1)
        select new Row(
            $"{run.Name}, p1, d = {size.Dimension}, {size.Budget} samples", $"{run.Name} {size}", "ikg-sga", $"ikg-sga {size}"));
}
