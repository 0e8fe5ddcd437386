using Ikg.CommandLine.Results;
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

    private readonly Option<bool> _replace =
        new("--replace") { Description = "Correct stored results, and trials that were run otherwise than asked" };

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
        Array.ForEach([_replace, _value, _batch, _id, .. _tables.All, _json], Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        using var file = new StudyFile(arguments.GetValue(_study)!, context);
        Study study = file.Study;
        var layout = new ResultsLayout(study.Problem, arguments.GetValue(_value));
        using TableReader table =
            _tables.Open(arguments.GetValue(_results)!, layout.Table, TableLimits.FileBytes, arguments, context);
        var options = new TellOptions(arguments.GetValue(_replace), arguments.GetValue(_batch), arguments.GetValue(_id));
        StoredTrials stored = study.Read(history => new StoredTrials(history));
        ResultsFile results = new ResultsReader(table, layout, stored, options).Read();
        var old = new OldData(stored, options, context.Warn);
        Observation[] observations = [.. results.OfTrials, .. old.Observations(results.OldData)];
        cancellation.ThrowIfCancellationRequested();
        TellSummary told = options.Replace ? study.Replace(observations) : study.Tell(observations);
        var report = new TellReport(results, old, told, study.GetStatus());
        report.WarnOfRowsLeftOut(context, options.Replace);
        if (arguments.GetValue(_json))
        {
            report.WriteJson(context);
        }
        else
        {
            report.WriteText(context.Out);
        }

        return Task.CompletedTask;
    }
}
