using Ikg.CommandLine.Decisions;
using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg decide</c>: applies a rule to each row of a table.</summary>
internal sealed class DecideCommand : IkgCommand
{
    private readonly Argument<string> _source = RuleSource.Argument();
    private readonly Argument<string> _points =
        new("POINTS.csv") { Description = "CSV or .xlsx, with a column for each covariate. - is standard input" };
    private readonly Option<int?> _threads = OptionTypes.Threads();
    private readonly TableOptions _tables = new();
    private readonly Option<string?> _out = TableOutput.Option();

    public DecideCommand()
        : base("decide", "Print the best alternative for each row of a table")
    {
        Add(_source);
        Add(_points);
        Array.ForEach([_out, _threads, .. _tables.All], Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        (string source, string points) = (arguments.GetValue(_source)!, arguments.GetValue(_points)!);
        var output = new TableOutput(arguments.GetValue(_out), context, source, points);
        StudyOptions options = context.StudyOptions(threads: arguments.GetValue(_threads));
        DecisionRule rule = RuleSource.Load(source, context, options);
        foreach (string doubt in rule.Warnings)
        {
            context.Warn(doubt);
        }

        TableLayout layout = CovariateColumns.Layout(rule.Covariates);
        using TableReader table = _tables.Open(points, layout, long.MaxValue, arguments, context);
        var decisions = new DecisionTable(rule, table, layout);
        int rows = decisions.Check(context.Warn, cancellation), threads = Math.Min(options.Threads, Environment.ProcessorCount);
        output.Write("decisions", Wording.Count(rows, "row"), writer => decisions.Write(writer, threads, cancellation));
        return Task.CompletedTask;
    }
}
