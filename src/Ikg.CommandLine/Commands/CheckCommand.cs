using Ikg.Composition;
using Ikg.Plugins.Standard;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg check</c>: runs the conformance checks. It never runs an oracle.</summary>
internal sealed class CheckCommand : IkgCommand
{
    private readonly Argument<string[]> _names = PluginNames.Argument("The plugins to check [default: all]");

    private readonly Option<int?> _dimension =
        OptionTypes.Whole("--dim", "D", "The number of covariates [default: the three lowest that fit]", 1, 64);

    private readonly Option<string?> _spec =
        OptionTypes.Text("--spec", "SPEC.json", "Check this spec's plugins, with its settings and on its ranges");

    public CheckCommand()
        : base("check", "Check plugins' vector code, gradients and validity")
    {
        Add(_names);
        Add(_dimension);
        Add(_spec);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        Subject[] all = (arguments.GetValue(_spec), arguments.GetValue(_dimension)) switch
        {
            (null, var dimension) =>
                [.. context.Catalog.Plugins.Select(plugin => FromCatalog(context.Catalog, plugin, dimension))],
            (var path, null) => [.. FromSpec(ProblemSpec.Load(path, context.Catalog).Problem, context.Catalog)],
            _ => throw new IkgInputException("--dim cannot be given with --spec, which has its own covariates."),
        };
        Verdict[] verdicts =
        [
            .. PluginNames.Select(all, subject => subject.Name, arguments.GetValue(_names) ?? []).Select(subject =>
            {
                cancellation.ThrowIfCancellationRequested();
                return Judge(subject, context.Out);
            }),
        ];

        int failed = verdicts.Count(v => v == Verdict.Failed), skipped = verdicts.Count(v => v == Verdict.Skipped);
        context.Out.WriteLine($"Plugins: {verdicts.Length - failed - skipped} sound, {failed} faulty, {skipped} not checked.");
        string hint = arguments.GetValue(_spec) is null ? " Covariates ran from 0 to 1; --spec checks on your own ranges." : "";
        return failed == 0 ? Task.CompletedTask : throw new CommandFailedException($"Not every plugin passed.{hint}");
    }

    private static Subject FromCatalog(PluginCatalog catalog, PluginDescriptor plugin, int? dimension)
    {
        var options = new ConformanceOptions
        {
            Ranges = dimension is { } count && plugin.Kind != PluginKind.Density
                ? [.. Enumerable.Repeat(new CovariateRange(0, 1, IsDiscrete: false), count)]
                : null,
            EndsAreMeant = false,
            Catalog = catalog,
        };
        string? obstacle = plugin.Kind == PluginKind.Oracle ? "a check never runs a simulator"
            : plugin.Kind == PluginKind.Eligibility ? "it needs a problem's covariates; use --spec"
            : plugin.Settings.FirstOrDefault(setting => setting.IsRequired) is { } needed
                ? $"it needs '{needed.Name}'; use --spec"
            : null;
        return new(plugin.Kind, plugin.Name, () => (IPlugin)catalog.Create(plugin.Kind, new(plugin.Name)), options, obstacle);
    }

    private static IEnumerable<Subject> FromSpec(Problem problem, PluginCatalog catalog)
    {
        CovariateRange[] ranges =
            [.. problem.Covariates.Select(c => new CovariateRange(c.Min, c.Max, c.Kind != CovariateKind.Continuous))];
        (PluginKind Kind, IPlugin? Plugin, CovariateRange[] Ranges)[] used =
        [
            .. (problem.Prior.Kernel is null ? [new Matern52()] : AutoKernel.CandidatesOf(problem.Prior))
                .Select(kernel => (PluginKind.Kernel, (IPlugin?)Kernels.Bind(kernel, problem.Covariates), ranges)),
            (PluginKind.Eligibility, problem.Eligibility, ranges),
            (PluginKind.Cost, problem.Cost, ranges),
            (PluginKind.Variance, problem.Noise, ranges),
            (PluginKind.PriorMean, problem.Prior.Mean, ranges),
            .. problem.Covariates.Select((covariate, j) => (PluginKind.Density, (IPlugin?)covariate.Density, ranges[j..(j + 1)])),
        ];
        return from each in used
               where each.Plugin is not null
               let options = new ConformanceOptions
               {
                   Ranges = each.Ranges,
                   Alternatives = problem.Alternatives.Count,
                   Catalog = catalog,
               }
               select new Subject(each.Kind, each.Plugin.Describe().Name, () => each.Plugin, options, Obstacle: null);
    }

    private static Verdict Judge(Subject subject, TextWriter output)
    {
        string title = $"{subject.Kind.Noun()} {subject.Name}";
        if (subject.Obstacle is not null)
        {
            output.WriteLine($"skip  {title}: {subject.Obstacle}");
            return Verdict.Skipped;
        }

        IReadOnlyList<ConformanceResult> results = Results(subject);
        ConformanceResult[] failures = [.. results.Where(result => result.Failure is not null)];
        output.WriteLine($"{(failures.Length == 0 ? "ok  " : "FAIL")}  {title}");
        Array.ForEach(failures, failure => output.WriteLine($"        {failure.Check}: {failure.Failure}"));
        foreach (ConformanceResult result in results.Where(result => result.Warning is not null))
        {
            output.WriteLine($"        warning, {result.Check}: {result.Warning}");
        }

        return failures.Length == 0 ? Verdict.Passed : Verdict.Failed;
    }

    private static IReadOnlyList<ConformanceResult> Results(Subject subject)
    {
        try
        {
            return Conformance.Check(subject.Create(), subject.Options).Results;
        }
        catch (IkgInputException refusal)
        {
            return [new("creation", refusal.Message)];
        }
    }

    private enum Verdict
    {
        Passed,
        Failed,
        Skipped,
    }

    private sealed record Subject(
        PluginKind Kind, string Name, Func<IPlugin> Create, ConformanceOptions Options, string? Obstacle);
}
