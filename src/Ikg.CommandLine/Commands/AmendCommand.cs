using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;
using static Ikg.Specs.OptionalFields;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg amend</c>: lets a study go on under another spec.</summary>
internal sealed class AmendCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly Option<string?> _spec = OptionTypes.Text("--spec", "NEW.json", "The whole problem, as it is now").Required();
    private readonly Option<bool> _json = OptionTypes.Json();
    private readonly TableOptions _tables = new();

    public AmendCommand()
        : base("amend", "Add or retire alternatives and levels, or change ranges, densities or the prior")
    {
        Add(_study);
        Array.ForEach([_spec, .. _tables.All, _json], Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        using var file = new StudyFile(arguments.GetValue(_study)!, context);
        ProblemSpec spec = _tables.LoadSpec(arguments.GetValue(_spec)!, arguments, context);
        cancellation.ThrowIfCancellationRequested();
        IReadOnlyList<string> changes = file.Study.Amend(spec).Changes;
        StudyStatus status = file.Study.GetStatus();
        if (arguments.GetValue(_json))
        {
            SummaryJson.WriteChange(context, status, json => WriteList(json, "changes", changes, json.WriteStringValue));
        }
        else
        {
            context.Out.WriteLine(string.Join(context.Out.NewLine, changes.DefaultIfEmpty("The spec changes nothing.")));
            context.Out.WriteLine($"The study has {Wording.Progress(status)}.");
        }

        return Task.CompletedTask;
    }
}
