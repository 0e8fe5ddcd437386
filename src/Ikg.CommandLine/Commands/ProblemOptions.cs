using Ikg.CommandLine.Simulators;
using Ikg.CommandLine.Tables;
using Ikg.Plugins.Problems;
using Ikg.Problems;

namespace Ikg.CommandLine.Commands;

/// <summary>What <c>run</c> and <c>compare</c> share: the problem, its simulator, and how to spend the budget.</summary>
internal sealed class ProblemOptions
{
    private const double LongestTimeout = 4e6;

    private readonly TableOptions _tables = new();
    private readonly CommandArgument _command = new();

    public Argument<string> Source { get; } = new("PROBLEM")
    {
        Description = $"A spec file, a study file, or a built-in problem: {string.Join(", ", BuiltInProblems.Names)}",
    };

    public Option<double?> Budget { get; } =
        OptionTypes.Positive("--budget", "B", "The total cost to spend; a number of samples if each costs 1").Required();

    public Option<int?> Dimension { get; } =
        OptionTypes.Whole("--dim", "D", "The number of covariates of p1, p2 or p3 [default: 1]", 1, Limits.Covariates);

    public Option<string?> Prior { get; } =
        OptionTypes.Choice(
            "--prior", "Fit the prior, or keep it as stated [default: fitted, or as the spec says]", "fitted", "fixed");

    public Option<string?> Kernel { get; } =
        OptionTypes.Text("--kernel", "NAME", "A kernel in place of the problem's; auto lets the results choose");

    public Option<int?> Seed { get; } = OptionTypes.Seed();

    public Option<int?> Threads { get; } = OptionTypes.Threads();

    public Option<int?> Parallel { get; } =
        OptionTypes.Whole("--parallel", "N", "The samples to keep in flight [default: 1]", 1, Limits.ParallelSamples);

    public Option<double?> Tolerance { get; } =
        OptionTypes.Positive("--tolerance", "T", "Also stop once the estimated opportunity cost is below this");

    public Option<double?> Timeout { get; } =
        OptionTypes.Positive("--timeout", "SECONDS", "Give up on a sample that takes longer");

    public Option<bool> Json { get; } = OptionTypes.Json();

    public void AddTo(Command command)
    {
        command.Add(Source);
        command.Add(_command);
        Array.ForEach<Option>(
            [Budget, Dimension, Prior, Kernel, Seed, Threads, Parallel, Tolerance, Timeout, .. _tables.All, Json], command.Add);
    }

    public RunOptions RunOptions(ParseResult arguments)
    {
        var options = new RunOptions
        {
            Budget = arguments.GetValue(Budget)!.Value,
            Parallel = arguments.GetValue(Parallel) ?? 1,
            Tolerance = arguments.GetValue(Tolerance),
            Timeout =
                arguments.GetValue(Timeout) is double seconds ? TimeSpan.FromSeconds(Math.Min(seconds, LongestTimeout)) : null,
        };
        options.Validate();
        return options;
    }

    /// <summary>Reads the problem and makes its oracle, starting the simulator if there is one.</summary>
    public LoadedProblem Load(
        ParseResult arguments, CommandContext context, CancellationToken cancellation, bool needsTruth = false)
    {
        string source = arguments.GetValue(Source)!;
        string? prior = arguments.GetValue(Prior);
        BuiltInProblem? builtIn =
            IsBuiltIn(source) ? BuiltInProblems.Create(source, arguments.GetValue(Dimension), prior == "fixed") : null;
        ProblemSpec spec = builtIn is null ? ReadSpec(source, arguments, context) : new(builtIn.Problem, NameOf(builtIn.Oracle));
        Prior stated = spec.Problem.Prior;
        IKernel? kernel = arguments.GetValue(Kernel) is { } name ? context.Catalog.Create<IKernel>(new(name)) : stated.Kernel;
        stated = stated with { Fit = prior is null ? stated.Fit : prior == "fitted", Kernel = kernel };
        spec = spec with { Problem = spec.Problem with { Prior = stated } };
        bool external = arguments.GetValue(_command) is [_, ..];
        if (needsTruth && !external && builtIn is null && spec.Oracle is null)
        {
            throw new IkgInputException(
                $"Policies can be compared only where the true means are known or can be sampled, and {source} names no oracle. "
                + "Put a simulator after --, as in '-- python3 simulator.py'.");
        }

        IOracle oracle = external ? new CommandOracle(arguments.GetValue(_command)!, spec.Problem, context.Warn, cancellation)
            : builtIn is not null ? builtIn.Oracle
            : spec.Oracle is not null ? context.Catalog.Create<IOracle>(spec.Oracle)
            : throw new IkgInputException(
                $"{source} names no oracle. Put a simulator after --, as in '-- python3 simulator.py', or take the samples "
                + "yourself with 'ikg new', 'ikg ask' and 'ikg tell'.");
        return new LoadedProblem(builtIn is null ? Path.GetFileName(source) : source, spec, oracle, builtIn?.Examples);
    }

    private static bool IsBuiltIn(string source) =>
        BuiltInProblems.Names.Any(name => NameSuggestion.Same(name, source))
        || !(Path.Exists(source) || source.AsSpan().ContainsAny('.', '/', '\\'));

    /// <summary>A built-in oracle as a study's file names it, so that the file alone is enough to resume.</summary>
    private static PluginReference? NameOf(IOracle oracle) => oracle switch
    {
        GriewankOracle => new("p1"),
        EsophagusOracle => new("esophagus"),
        QueueOracle queue => new("queue", queue.ReportsCost ? new() { ["reportsCost"] = true } : null),
        _ => null,
    };

    private ProblemSpec ReadSpec(string path, ParseResult arguments, CommandContext context)
    {
        if (arguments.GetValue(Dimension) is not null)
        {
            throw new IkgInputException("--dim is for built-in problems. A spec lists its own covariates.");
        }

        if (!StudyFile.IsAt(path))
        {
            return _tables.LoadSpec(path, arguments, context);
        }

        using var store = SqliteStudyStore.Open(path);
        return Studies.StoredStudy.Spec(Studies.StoredStudy.Require(store), context.Catalog);
    }
}
