using Ikg.CommandLine.Reports.Studies;
using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg run</c>: samples an oracle until the budget is spent.</summary>
internal sealed class RunCommand : IkgCommand
{
    private readonly ProblemOptions _problem = new();
    private readonly Option<string?> _policy = OptionTypes.Policy();
    private readonly Option<string?> _study =
        OptionTypes.Text("--study", "FILE", "Keep every result in this file, and resume from it");
    private readonly Option<string?> _report = OptionTypes.Text("--report", "FILE.html", "Write a web page of the findings");

    public RunCommand()
        : base("run", "Learn a rule by sampling a simulator")
    {
        _problem.AddTo(this);
        Add(_policy);
        Add(_study);
        Add(_report);
    }

    public override async Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        string source = arguments.GetValue(_problem.Source)!;
        string? studyPath = arguments.GetValue(_study) ?? (StudyFile.IsAt(source) ? source : null);
        string? reportPath = arguments.GetValue(_report);
        if (reportPath is not null)
        {
            OutputFile.Check(reportPath, studyPath, File.Exists(source) ? source : null);
        }

        RunOptions run = _problem.RunOptions(arguments);
        StudyOptions options =
            context.StudyOptions(
                arguments.GetValue(_policy), arguments.GetValue(_problem.Seed), arguments.GetValue(_problem.Threads));
        using SqliteStudyStore? store = studyPath is null ? null : SqliteStudyStore.OpenOrCreate(studyPath);
        await using LoadedProblem loaded = _problem.Load(arguments, context, cancellation);
        var study = new Study(loaded.Problem, options with { Store = store, Oracle = loaded.Spec.Oracle });
        if (study.GetStatus() is { Samples: > 0 } or { Pending: > 0 } && study.GetStatus() is var before)
        {
            context.Note($"Resuming {studyPath}: {Wording.Progress(before)}.");
        }

        RunResult result;
        try
        {
            result = await context.ShowProgressAsync(
                loaded.Name, report => study.RunAsync(loaded.Oracle, run, new BudgetProgress(run.Budget, report), cancellation));
        }
        catch (Exception error) when (error is OperationCanceledException or OracleUnavailableException && studyPath is not null)
        {
            context.Note($"{studyPath} holds {Wording.Progress(study.GetStatus())}. The same command resumes it.");
            throw;
        }

        if (result.Status is { Samples: 0, Failed: > 0 })
        {
            throw new CommandFailedException($"Every trial failed. The last: {study.Read(all => all.Failures[^1].Error)}");
        }

        study.KeepFit();
        var summary = new StudySummary(study, loaded.Name, loaded.Oracle as IKnownTruth, loaded.Examples)
        {
            Run = new RunFacts(options.Policy.Name, run.Budget, result.StopReason, study.PolicyTime),
        };
        summary.Print(context, arguments.GetValue(_problem.Json));
        if (reportPath is not null)
        {
            StudyReport.Write(study, reportPath, loaded.Name, cancellation);
            context.Note($"Wrote the report to {reportPath}.");
        }
    }

    /// <summary>Reports at once, where <see cref="Progress{T}"/> would post to another thread.</summary>
    private sealed class BudgetProgress(double budget, Action<double, string> report) : IProgress<StudyStatus>
    {
        public void Report(StudyStatus value) =>
            report(
                Math.Min(1, value.Spent / budget),
                Wording.Count(value.Samples, "sample") + (value.Failed > 0 ? $", {value.Failed} failed" : ""));
    }
}
