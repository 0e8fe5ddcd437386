using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg explain</c>: a rule as a small decision tree.</summary>
internal sealed class ExplainCommand : IkgCommand
{
    private readonly Argument<string> _source = RuleSource.Argument();
    private readonly Option<int?> _depth = OptionTypes.Whole(
        "--depth", "N", $"The most questions to ask of a case [default: {RuleTree.DefaultDepth}]", 1, RuleTree.MostDepth);

    private readonly Option<string?> _format =
        OptionTypes.Choice("--format", "How to print the tree [default: text]", "text", "json", "csharp");

    private readonly Option<string?> _cases =
        OptionTypes.Text("--cases", "FILE", "A table of the cases to fit it to [default: the study's population or densities]");

    private readonly Option<int?> _threads = OptionTypes.Threads();
    private readonly TableOptions _tables = new();

    public ExplainCommand()
        : base("explain", "Print the rule as a small decision tree, with what that gains and loses")
    {
        Add(_source);
        Array.ForEach([_depth, _format, _cases, _threads, .. _tables.All], Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        string source = arguments.GetValue(_source)!;
        DecisionRule rule = RuleSource.Load(source, context, context.StudyOptions(threads: arguments.GetValue(_threads)));
        if (rule.Alternatives.Select((_, a) => rule.Posterior.PointsOf(a).Count).Sum() == 0)
        {
            throw new IkgInputException($"'{source}' has no result yet, and so no rule to explain.");
        }

        int depth = arguments.GetValue(_depth) ?? RuleTree.DefaultDepth;
        RuleTree tree = arguments.GetValue(_cases) is { } path
            ? RuleTree.Fit(rule, ReadCases(path, rule.Covariates, arguments, context), depth, cancellation)
            : RuleTree.Fit(rule, depth, cancellation);
        Array.ForEach([.. rule.Warnings, .. tree.Warnings], context.Warn);
        context.Out.WriteLine(
            arguments.GetValue(_format) switch { "json" => tree.ToJson(), "csharp" => tree.ToCSharp(), _ => tree.ToString() });
        return Task.CompletedTask;
    }

    private IReadOnlyList<IReadOnlyList<double>> ReadCases(
        string path, IReadOnlyList<Covariate> covariates, ParseResult arguments, CommandContext context)
    {
        TableLayout layout = CovariateColumns.Layout(covariates);
        using TableReader table = _tables.Open(path, layout, TableLimits.FileBytes, arguments, context);
        return PopulationFile.Read(table, new CovariateColumns(table, covariates, layout.Columns), withColumns: false).Rows;
    }
}
