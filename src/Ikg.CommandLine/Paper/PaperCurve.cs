using Ikg.CommandLine.Comparisons;

namespace Ikg.CommandLine.Paper;

/// <summary>What has been measured of one policy on one setup of an experiment.</summary>
internal sealed record PaperCurve(PaperExperiment Experiment, PaperSetup Setup, PolicyResult Result)
{
    public static string[] KeyColumns => ["experiment", "problem", "dim", "noise"];

    public static string[] Columns => ["series", "d", "budget", .. ResultViews.Columns];

    /// <summary>What sets it apart from the experiment's other curves at its dimension.</summary>
    public string Label => !Experiment.Setups.Any(setup => setup.VaryingNoise) ? Result.Policy
        : Experiment.Policies.Contains(Result.Policy) ? Setup.DescribeNoise()
        : $"{Result.Policy}, {Setup.DescribeNoise()}";

    /// <summary>What identifies it in a CSV file, under <see cref="KeyColumns"/>.</summary>
    public string[] Keys => [Experiment.Name, Setup.Problem, $"{Setup.Dimension}", Setup.DescribeNoise()];

    /// <summary>Its row in the report's table, under <see cref="Columns"/>.</summary>
    public string[] Cells => [Label, $"{Setup.Dimension}", $"{Setup.Budget}", .. ResultViews.Cells(Result)];

    /// <summary>
    /// Every curve with a finished replication, whichever command asked for it. Experiments share their first setups, so
    /// it is the last of each dimension that shows which policies an experiment has run.
    /// </summary>
    public static PaperCurve[] In(Journal journal) =>
    [
        .. from experiment in PaperExperiment.All
           from size in experiment.Setups.GroupBy(setup => setup.Dimension)
           let ran = journal.PoliciesOf(size.Last()).ToArray()
           from policy in experiment.Policies.Intersect(ran).Union(ran)
           from setup in size
           let replications = journal.ReplicationsOf(setup, policy)
           where replications.Length > 0
           select new PaperCurve(experiment, setup, new PolicyResult(setup.Budget, replications)),
    ];
}
