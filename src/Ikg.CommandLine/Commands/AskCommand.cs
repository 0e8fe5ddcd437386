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
        Array.ForEach<Option>([_count, _pending, _seeds, _out, _policy, _threads], Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        bool pendingOnly = arguments.GetValue(_pending);
        if (pendingOnly && arguments.GetValue(_count) is not null)
        {
            throw new IkgInputException("--pending asks for no new trial, so it takes no --count.");
        }

        var output = new TableOutput(arguments.GetValue(_out), context);
        StudyOptions options = context.StudyOptions(arguments.GetValue(_policy), threads: arguments.GetValue(_threads));
        using var file = new StudyFile(arguments.GetValue(_study)!, context, options);
        Study study = file.Study;
        UntoldResults.Protect(output.Path, study);
        int count = arguments.GetValue(_count) ?? 1;
        IReadOnlyList<Trial> trials =
            pendingOnly ? [.. study.GetTrials().Where(trial => trial.State == TrialState.Pending)] : study.Ask(count);
        try
        {
            output.Write(
                "trials",
                Wording.Count(trials.Count, "trial"),
                table => TrialColumns.Write(table, study.Problem, trials, withResults: false, arguments.GetValue(_seeds)));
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
