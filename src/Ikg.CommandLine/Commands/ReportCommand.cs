using Ikg.CommandLine.Reports.Studies;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg report</c>: writes a study's findings as a web page.</summary>
internal sealed class ReportCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly Option<string?> _out = OptionTypes.Text("--out", "FILE.html", "Where to write the report");

    public ReportCommand()
        : base("report", "Write a web page of what a study has found, and how far to trust it")
    {
        _out.Required = true;
        Add(_study);
        Add(_out);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        (string studyPath, string reportPath) = (arguments.GetValue(_study)!, arguments.GetValue(_out)!);
        OutputFile.Check(reportPath);
        using var file = new StudyFile(studyPath, context);
        SlowFit.RuleOf(file.Study, context);
        StudyReport.Write(file.Study, reportPath, Path.GetFileNameWithoutExtension(studyPath), cancellation);
        context.Note($"Wrote the report to {reportPath}.");
        return Task.CompletedTask;
    }
}
