using Ikg.CommandLine.Summaries;
using static Ikg.Specs.OptionalFields;

namespace Ikg.CommandLine.Commands;

/// <summary>A command that changes the standing of some trials: of all of them, or of none.</summary>
internal abstract class WithdrawalCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly TrialsArgument _trials = new(ArgumentArity.ZeroOrMore);
    private readonly Option<bool> _json = OptionTypes.Json();

    protected WithdrawalCommand(string name, string description)
        : base(name, description)
    {
        Add(_study);
        Add(_trials);
        Add(_json);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        using var file = new StudyFile(arguments.GetValue(_study)!, context);
        int[] named = _trials.Read(arguments, file.Study);
        (string done, IReadOnlyList<int> changed) = Change(file.Study, named, arguments);
        StudyStatus status = file.Study.GetStatus();
        if (named.Except(changed).ToArray() is [_, ..] unchanged)
        {
            context.Warn($"{done} already: {Wording.Numbers("trial", unchanged)}.");
        }

        if (arguments.GetValue(_json))
        {
            SummaryJson.WriteChange(context, status, json => WriteList(json, "trials", changed, json.WriteNumberValue));
            return Task.CompletedTask;
        }

        string which = changed.Count > 0 ? Wording.Numbers("trial", changed) : "nothing";
        context.Out.WriteLine($"{done} {which}. The study has {Wording.Progress(status)}.");
        return Task.CompletedTask;
    }

    /// <summary>Returns the word for what was done, and the trials that it changed.</summary>
    protected abstract (string Done, IReadOnlyList<int> Changed) Change(Study study, int[] trials, ParseResult arguments);
}
