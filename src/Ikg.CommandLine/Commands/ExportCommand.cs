using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg export</c>: writes a study's rule or its trials.</summary>
internal sealed class ExportCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly Option<string?> _rule =
        OptionTypes.Text("--rule", "FILE.json", "Write the rule, for 'ikg decide' or an application");
    private readonly Option<string?> _trials =
        OptionTypes.Text("--trials", "FILE.csv|.xlsx", "Write every trial; - is standard output");

    public ExportCommand()
        : base("export", "Write a study's rule or its trials to a file")
    {
        Add(_study);
        Add(_rule);
        Add(_trials);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        (string? rulePath, string? trialsPath) = (arguments.GetValue(_rule), arguments.GetValue(_trials));
        if (rulePath is null && trialsPath is null)
        {
            throw new IkgInputException("Say what to export: --rule FILE.json, --trials FILE.csv, or both.");
        }

        using var file = new StudyFile(arguments.GetValue(_study)!, context);
        var output = new TableOutput(trialsPath, context, rulePath) { MarksText = false };
        if (rulePath is not null)
        {
            OutputFile.Check(rulePath);
            SlowFit.RuleOf(file.Study, context).Save(rulePath);
            context.Note($"Wrote the rule from {Wording.Count(file.Study.GetStatus().Samples, "sample")} to {rulePath}.");
        }

        if (trialsPath is not null)
        {
            IReadOnlyList<Trial> trials = file.Study.GetTrials();
            output.Write(
                "trials",
                Wording.Count(trials.Count, "trial"),
                table => TrialColumns.Write(table, file.Study.Problem, trials, withResults: true));
        }

        return Task.CompletedTask;
    }
}
