using Ikg.CommandLine.Results;
using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;
using Ikg.Problems;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg ask</c>: issues trials as a table.</summary>
internal sealed class AskCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly Option<int?> _count =
        OptionTypes.Whole("--count", "N", "How many trials [default: 1]", 1, Limits.ParallelSamples);
    private readonly Option<string?> _at =
        OptionTypes.Text("--at", "CASES.csv", "One trial for each row: the case is given, and Ikg picks the alternative");
    private readonly TableOptions _tables = new();
    private readonly Option<bool> _pending =
        new("--pending") { Description = "List the trials that wait for a result, and ask for none" };
    private readonly Option<bool> _seeds =
        new("--seeds") { Description = "Add a seed column; trials with one seed should meet the same random numbers" };
    private readonly Option<string?> _out = TableOutput.Option();
    private readonly Option<string?> _policy = OptionTypes.Policy();
    private readonly Option<int?> _threads = OptionTypes.Threads();

    public AskCommand()
        : base("ask", "Print the next trials to run, as CSV")
    {
        Add(_study);
        Array.ForEach<Option>([_count, _at, _pending, _seeds, _out, _policy, _threads, .. _tables.All], Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        bool pendingOnly = arguments.GetValue(_pending);
        if (pendingOnly && arguments.GetValue(_count) is not null)
        {
            throw new IkgInputException("--pending asks for no new trial, so it takes no --count.");
        }

        string? at = arguments.GetValue(_at);
        if (at is not null && (pendingOnly || arguments.GetValue(_count) is not null))
        {
            throw new IkgInputException("--at asks for one trial for each of its rows, so it takes no --count or --pending.");
        }

        var output = new TableOutput(arguments.GetValue(_out), context, at);
        StudyOptions options = context.StudyOptions(arguments.GetValue(_policy), threads: arguments.GetValue(_threads));
        using var file = new StudyFile(arguments.GetValue(_study)!, context, options);
        Study study = file.Study;
        UntoldResults.Protect(output.Path, study);
        int count = arguments.GetValue(_count) ?? 1;
        GivenCases? given = at is null
            ? null
            : new GivenCases(study.Problem, layout => _tables.Open(at, layout, TableLimits.FileBytes, arguments, context));
        if (!pendingOnly)
        {
            SlowFit.Announce(study, context);
        }

        IReadOnlyList<Trial> trials = pendingOnly ? [.. study.GetTrials().Where(trial => trial.State == TrialState.Pending)]
            : given is null ? study.Ask(count)
            : study.AskAt(given.Cases);
        try
        {
            output.Write(
                "trials",
                Wording.Count(trials.Count, "trial"),
                table => TrialColumns.Write(
                    table, study.Problem, trials, withResults: false, arguments.GetValue(_seeds), given?.ColumnsOf(trials)));
        }
        catch (IOException error) when (output.Path is not null)
        {
            throw new IOException($"{error.Message} The trials are stored; --pending lists them again.", error);
        }

        if (!pendingOnly && trials.Count < count)
        {
            context.Warn(
                $"Only {Wording.Count(trials.Count, "trial")} could be chosen: every other point is known exactly or pending.");
        }

        return Task.CompletedTask;
    }
}
