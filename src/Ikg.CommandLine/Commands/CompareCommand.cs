using Ikg.CommandLine.Comparisons;
using Ikg.Experiments;
using Ikg.Sampling;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg compare</c>: runs several policies many times, and scores their rules against the truth.</summary>
internal sealed class CompareCommand : IkgCommand
{
    private readonly ProblemOptions _problem = new();
    private readonly Option<NameList?> _policies = OptionTypes.List("--policies", "P,Q", "The policies to compare").Required();
    private readonly Option<int?> _replications = OptionTypes.Replications();
    private readonly Option<int?> _bins =
        OptionTypes.Whole("--bins", "M", "bse's bins along each covariate [default: tuned in 1 to 10]", 1);
    private readonly Option<bool> _estimateNoise =
        new("--estimate-noise") { Description = "Krige the noise from free replicates, as the paper does" };
    private readonly Option<string?> _report =
        OptionTypes.Text("--report", "FILE.html", "Write a page with the table and a chart");
    private readonly Option<string?> _csv = OptionTypes.Text("--csv", "FILE.csv", "Write the opportunity costs along the budget");
    private readonly Option<int?> _points = OptionTypes.Whole(
        "--truth-points",
        "N",
        $"The points to score a simulator on [default: {TruthSurvey.PointsToEstimate}; {TruthSurvey.PointsToAsk} with trueMean]",
        2,
        ComparisonOptions.MostTruthPoints);

    private readonly Option<int?> _replicates = OptionTypes.Whole(
        "--truth-replicates", "R", "The samples that estimate each mean [default: 10]", 2, ComparisonOptions.MostTruthReplicates);

    public CompareCommand()
        : base("compare", "Compare policies on a built-in problem, or on your own simulator")
    {
        _problem.AddTo(this);
        Array.ForEach<Option>([_policies, _replications, _bins, _estimateNoise, _points, _replicates, _report, _csv], Add);
    }

    public override async Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        IPolicy[] policies = [.. arguments.GetValue(_policies)!.Items.Select(context.Policy).Distinct()];
        int binned = Array.FindIndex(policies, policy => policy is BinnedEliminationPolicy);
        int? bins = arguments.GetValue(_bins);
        if (bins is not null && binned < 0)
        {
            throw new IkgInputException("--bins is for the policy bse, which --policies does not name.");
        }

        (string? report, string? csv) = (arguments.GetValue(_report), arguments.GetValue(_csv));
        CheckOutput(report, arguments.GetValue(_problem.Source), csv);
        CheckOutput(csv, arguments.GetValue(_problem.Source));
        ComparisonOptions options = ReadOptions(arguments);
        await using LoadedProblem loaded = _problem.Load(arguments, context, cancellation, needsTruth: true);
        if (loaded.Oracle is IKnownTruth && (arguments.GetValue(_points) ?? arguments.GetValue(_replicates)) is not null)
        {
            throw new IkgInputException("--truth-points and --truth-replicates are for a simulator; this oracle has Truth.");
        }

        Comparison comparison = loaded.Oracle is IKnownTruth
            ? new Comparison(loaded.Problem, loaded.Oracle, options)
            : await context.ShowProgressAsync("finding the true means", show =>
                Comparison.CreateAsync(loaded.Problem, loaded.Oracle, options, new PointProgress(show), cancellation));
        if (binned >= 0)
        {
            bins ??= await context.ShowProgressAsync("tuning bse's bins", show =>
                comparison.TuneBinsAsync(new ReplicationProgress(comparison.TuningReplications, show), cancellation));
            policies[binned] = Policies.BinnedElimination(bins);
        }

        IReadOnlyList<PolicyResult> results = await context.ShowProgressAsync(loaded.Name, show =>
            comparison.RunAsync(policies, new ReplicationProgress(policies.Length * options.Replications, show), cancellation));
        var summary = new ComparisonSummary(loaded, options, results, bins, comparison.Truth);
        summary.Print(context, arguments.GetValue(_problem.Json));
        if (csv is not null)
        {
            ResultCsv.WriteCurves(csv, [], results.Select(result => (Array.Empty<string>(), result)));
        }

        if (report is not null)
        {
            OutputFile.Write(report, writer => writer.Write(summary.ToPage().ToString()));
        }
    }

    private static void CheckOutput(string? path, params ReadOnlySpan<string?> otherFiles)
    {
        if (path is not null)
        {
            OutputFile.Check(path, otherFiles);
        }
    }

    private ComparisonOptions ReadOptions(ParseResult arguments)
    {
        var defaults =
            new ComparisonOptions { Run = _problem.RunOptions(arguments), EstimateNoise = arguments.GetValue(_estimateNoise) };
        return defaults with
        {
            Replications = arguments.GetValue(_replications) ?? defaults.Replications,
            Seed = arguments.GetValue(_problem.Seed) ?? defaults.Seed,
            Threads = arguments.GetValue(_problem.Threads) ?? defaults.Threads,
            TruthPoints = arguments.GetValue(_points),
            TruthReplicates = arguments.GetValue(_replicates) ?? defaults.TruthReplicates,
        };
    }

    private sealed class PointProgress(Action<double, string> show) : IProgress<double>
    {
        public void Report(double value) => show(value, "outside any policy's budget");
    }
}
