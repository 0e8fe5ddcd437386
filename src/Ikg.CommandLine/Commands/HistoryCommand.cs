using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg history</c>: lists a study's log.</summary>
internal sealed class HistoryCommand : IkgCommand
{
    private static readonly string[] OwnTitles = ["step", "event", "changes"];

    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly TrialsArgument _trials = new(ArgumentArity.ZeroOrMore);
    private readonly Option<string?> _out = TableOutput.Option();

    public HistoryCommand()
        : base("history", "List everything that has happened to a study, or to some trials, as CSV")
    {
        Add(_study);
        Add(_trials);
        Add(_out);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        var output = new TableOutput(arguments.GetValue(_out), context);
        using var file = new StudyFile(arguments.GetValue(_study)!, context);
        HashSet<int> named = [.. _trials.Read(arguments, file.Study)];
        (int Index, StudyEvent Event)[] steps =
            [.. file.Study.GetHistory().Index().Where(step => named.Count == 0 || named.Contains(step.Item.Trial?.Number ?? 0))];
        output.Write("history", Wording.Count(steps.Length, "step"), table => Write(table, file.Study.Problem, steps));
        return Task.CompletedTask;
    }

    private static void Write(TableWriter table, Problem problem, (int Index, StudyEvent Event)[] steps)
    {
        IEnumerable<string> covariates = problem.Covariates.Select(covariate => TrialColumns.Of(covariate).Name)
            .Select(name => OwnTitles.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"x.{name}" : name);
        table.Texts("step", "event", "trial", "alternative").Texts(covariates);
        table.Texts("value", "variance", "cost", "error", "changes").EndRow();
        foreach ((int index, StudyEvent step) in steps)
        {
            Trial? trial = step.Trial;
            table.Number(index + 1).Text(step.Kind.ToString().ToLowerInvariant()).Number(trial?.Number);
            table.Text(trial is null ? "" : problem.Alternatives[trial.Alternative]);
            foreach ((int j, Covariate covariate) in problem.Covariates.Index())
            {
                _ = trial is null ? table.Text("") : table.Coordinate(covariate, trial.X[j]);
            }

            table.Number(trial?.Result?.Value).Number(trial?.Result?.Variance).Number(trial?.Result?.Cost).Text(trial?.Error);
            table.Text(string.Join(' ', step.Changes)).EndRow();
        }
    }
}
