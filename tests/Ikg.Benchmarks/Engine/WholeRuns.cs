using Ikg.Benchmarks.Reporting;

namespace Ikg.Benchmarks.Engine;

/// <summary>Whole runs of the paper's policy and of the default one. They take seconds, so each is timed once.</summary>
internal static class WholeRuns
{
    private static readonly (int Dimension, int Budget)[] Sizes = [(3, 500), (5, 1000)];

    public static Suite Suite => new(
        "runs",
        () =>
            from size in Sizes
            from policy in PaperRun.Policies
            select KeyValuePair.Create($"{policy.Name} {size}", PaperRun.Seconds(policy, size.Dimension, size.Budget)),
        [],
        from size in Sizes
        select new Row(
            $"ikg with fitting, p1, d = {size.Dimension}, {size.Budget} samples", $"ikg {size}", "ikg-sga", $"ikg-sga {size}"));
}
