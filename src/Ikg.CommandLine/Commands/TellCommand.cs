using Ikg.CommandLine.Results;
using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg tell</c>: stores a file of results, or nothing if any row is bad.</summary>
internal sealed class TellCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly Argument<string> _results = new("RESULTS.csv")
    {
        Description = "Columns trial, or alternative and the covariates; value; optional variance and cost. - is standard input",
    };

    private readonly Option<string?> _batch =
        OptionTypes.Text("--batch", "NAME", "Count old data as new even where it equals rows told under another name, or none");

    private readonly Option<string?> _value = OptionTypes.Text("--value", "COLUMN", "The column of results [default: value]");
    private readonly Option<NameList?> _id =
        OptionTypes.List("--id", "COLUMN,…", "Columns that tell equal rows of old data apart [default: dates and ids]");

    private readonly Option<bool> _json = OptionTypes.Json();
    private readonly TableOptions _tables = new();

    public TellCommand()
        : base("tell", "Store results from a CSV file or a workbook: of trials, or old data")
    {
        Add(_study);
        Add(_results);
        Array.ForEach([_value, _batch, _id, .. _tables.All, _json], Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        using var file = new StudyFile(arguments.GetValue(_study)!, context);
        Study study = file.Study;
        var layout = new ResultsLayout(study.Problem, arguments.GetValue(_value));
        using TableReader table =
            _tables.Open(arguments.GetValue(_results)!, layout.Table, TableLimits.FileBytes, arguments, context);
        IReadOnlyList<Trial> trials = study.GetTrials();
        ResultsFile results = new ResultsReader(table, layout, trials, new LabelColumns(table, arguments.GetValue(_id))).Read();
        Observation[] observations =
            [.. results.OfTrials, .. new OldDataKeys(trials, arguments.GetValue(_batch)).Assign(results.OldData)];
        cancellation.ThrowIfCancellationRequested();
        TellSummary told = study.Tell(observations);
        foreach ((int trial, string reason) in results.Failures)
        {
            study.TellFailure(trial, reason);
        }

        WarnOfRowsLeftOut(context, results, told);
        Print(context, arguments.GetValue(_json), told, results, study.GetStatus());
        return Task.CompletedTask;
    }

    private static void WarnOfRowsLeftOut(CommandContext context, ResultsFile results, TellSummary told)
    {
        if (results.StillPending.Count > 0)
        {
            context.Warn($"Still pending, as the value is empty: {Wording.Numbers("trial", results.StillPending)}.");
        }

        if (results.LinesWithoutValue.Count > 0)
        {
            context.Warn($"Left out, with neither a trial nor a value: {Wording.Numbers("line", results.LinesWithoutValue)}.");
        }

        if (results.FailedLines.Count > 0)
        {
            context.Warn($"Left out, as failures that have no trial: {Wording.Numbers("line", results.FailedLines)}.");
        }

        if (told is { Stored: > 0, AlreadyKnown: > 0 } && results.OfTrials.Count < told.AlreadyKnown)
        {
            context.Warn(
                "Rows equal to old data told before were not counted again. "
                + "If every row is a new measurement, use --batch NAME for each such file, or name with --id "
                + "a column that tells them apart.");
        }
    }

    private static void Print(CommandContext context, bool json, TellSummary told, ResultsFile results, StudyStatus status)
    {
        if (!json)
        {
            string failures = results.Failures.Count > 0 ? $" and {Wording.Count(results.Failures.Count, "failure")}" : "";
            string known = told.AlreadyKnown > 0 ? $"; {told.AlreadyKnown} already known" : "";
            context.Out.WriteLine(
                $"Stored {Wording.Count(told.Stored, "result")}{failures}{known}. The study has {Wording.Progress(status)}.");
            return;
        }

        context.WriteJson(writer =>
        {
            writer.WriteStartObject();
            writer.WriteNumber("stored", told.Stored);
            writer.WriteNumber("alreadyKnown", told.AlreadyKnown);
            SummaryJson.WriteStatus(writer, status);
            writer.WriteEndObject();
        });
    }
}
