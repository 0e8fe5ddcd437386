using Ikg.CommandLine.Decisions;
using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg decide</c>: applies a rule to each row of a table.</summary>
internal sealed class DecideCommand : IkgCommand
{
    private readonly Argument<string> _source = new("STUDY|RULE.json") { Description = "A study, or a rule exported from one" };
    private readonly Argument<string> _points =
        new("POINTS.csv") { Description = "A column for each covariate. - is standard input" };
    private readonly Option<int?> _threads = OptionTypes.Threads();
    private readonly TableOptions _tables = new();

    public DecideCommand()
        : base("decide", "Print the best alternative for each row of a CSV file")
    {
        Add(_source);
        Add(_points);
        Add(_threads);
        Add(_tables.Decimal);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        StudyOptions options = context.StudyOptions(threads: arguments.GetValue(_threads));
        DecisionRule rule = LoadRule(arguments.GetValue(_source)!, context, options);
        foreach (string doubt in Doubts.OfRule(rule))
        {
            context.Warn(doubt);
        }

        TableLayout layout = CovariateColumns.Layout(rule.Covariates);
        using TableReader table = _tables.Open(arguments.GetValue(_points)!, layout, long.MaxValue, arguments, context);
        var decisions = new DecisionTable(rule, table, layout);
        decisions.Check(context.Warn, cancellation);
        decisions.Write(context.Out, Math.Min(options.Threads, Environment.ProcessorCount), cancellation);
        return Task.CompletedTask;
    }

    private static DecisionRule LoadRule(string path, CommandContext context, StudyOptions options)
    {
        if (!StudyFile.IsAt(path))
        {
            return DecisionRule.Load(path, context.Catalog);
        }

        using var file = new StudyFile(path, context, options);
        return file.Study.GetRule();
    }
}
