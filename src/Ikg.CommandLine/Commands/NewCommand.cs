using Ikg.CommandLine.Summaries;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg new</c>: makes an empty study from a spec.</summary>
internal sealed class NewCommand : IkgCommand
{
    private readonly Argument<string> _study = StudyFile.Argument();
    private readonly Option<string?> _spec = OptionTypes.Text("--spec", "SPEC.json", "The problem").Required();
    private readonly Option<int?> _seed = OptionTypes.Seed();
    private readonly TableOptions _tables = new();

    public NewCommand()
        : base("new", "Create a study whose samples you take yourself")
    {
        Add(_study);
        Add(_spec);
        Add(_seed);
        Array.ForEach(_tables.All, Add);
    }

    public override Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        string path = arguments.GetValue(_study)!;
        ProblemSpec spec = _tables.LoadSpec(arguments.GetValue(_spec)!, arguments, context);
        using var store = SqliteStudyStore.OpenOrCreate(path);
        if (store.ReadHeader() is not null)
        {
            throw new IkgInputException($"'{path}' already holds a study, which is left as it is. Choose another name.");
        }

        StudyOptions options = context.StudyOptions(seed: arguments.GetValue(_seed)) with { Store = store, Oracle = spec.Oracle };
        Problem problem = new Study(spec.Problem, options).Problem;
        context.Out.WriteLine(
            $"Created {path} with {Wording.Count(problem.Alternatives.Count, "alternative")} "
            + $"and {Wording.Count(problem.Covariates.Count, "covariate")}.");
        return Task.CompletedTask;
    }
}
