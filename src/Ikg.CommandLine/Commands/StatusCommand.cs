using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg status</c>: how far a study has got, and what it has learned.</summary>
internal sealed class StatusCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly Option<bool> _json = OptionTypes.Json();

    public StatusCommand()
        : base("status", "Show how far a study has got and what it has learned")
    {
        Add(_study);
        Add(_json);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        string path = arguments.GetValue(_study)!;
        using var file = new StudyFile(path, context);
        SlowFit.RuleOf(file.Study, context);
        new StudySummary(file.Study, Path.GetFileName(path)).Print(context, arguments.GetValue(_json));
        return Task.CompletedTask;
    }
}
