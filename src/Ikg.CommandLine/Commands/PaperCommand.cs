using Ikg.CommandLine.Paper;

namespace Ikg.CommandLine.Commands;

internal sealed class PaperCommand : IkgCommand
{
    private readonly Option<string?> _out =
        OptionTypes.Text("--out", "DIR", "Where results go; a run resumes from what is there").Required();
    private readonly Option<bool> _quick =
        new("--quick") { Description = "Run a small part of every experiment, in about a minute" };
    private readonly Option<NameList?> _experiments = OptionTypes.List(
        "--experiments", "E,F", $"Only these of {string.Join(", ", PaperExperiment.All.Select(experiment => experiment.Name))}");

    private readonly Option<NameList?> _dimensions = OptionTypes.List("--dim", "D,E", "Only these numbers of covariates");
    private readonly Option<NameList?> _policies =
        OptionTypes.List("--policies", "P,Q", "Run these policies in place of the paper's");
    private readonly Option<int?> _replications = OptionTypes.Replications();
    private readonly Option<int?> _seed = OptionTypes.Seed(), _threads = OptionTypes.Threads();

    public PaperCommand()
        : base("paper", "Run the experiments of Ding, Hong, Shen and Zhang (2022), and write CSV and a report")
    {
        Array.ForEach<Option>([_out, _quick, _experiments, _dimensions, _policies, _replications, _seed, _threads], Add);
    }

    public override async Task RunAsync(ParseResult arguments, CommandContext context, CancellationToken cancellation)
    {
        IPolicy[]? chosen = arguments.GetValue(_policies)?.Items.Select(context.Policy).ToArray();
        PaperJob[] jobs = new PaperSelection(
            arguments.GetValue(_experiments)?.Items,
            arguments.GetValue(_dimensions)?.Items.Select(ParseDimension).ToArray(),
            chosen?.Select(policy => policy.Name).ToArray(),
            arguments.GetValue(_replications),
            arguments.GetValue(_quick)).Jobs();
        Dictionary<string, IPolicy> policies =
            (chosen ?? Policies.All).DistinctBy(policy => policy.Name).ToDictionary(policy => policy.Name);

        string folder = arguments.GetValue(_out)!;
        using Journal journal = OpenJournal(folder, arguments.GetValue(_seed) ?? 1, context);
        PaperJob[] missing = [.. jobs.Where(job => !journal.Has(job))];
        if (missing.Length < jobs.Length)
        {
            context.Note($"{jobs.Length - missing.Length} of {jobs.Length} replications are already in {folder}.");
        }

        try
        {
            await context.ShowProgressAsync("paper", async report =>
            {
                int threads = arguments.GetValue(_threads) ?? Environment.ProcessorCount;
                await new PaperRunner(journal, policies).RunAsync(missing, threads, report, cancellation);
                return true;
            });
        }
        catch (OperationCanceledException)
        {
            context.Note($"{jobs.Count(journal.Has)} of {jobs.Length} replications are kept. The same command resumes the run.");
            throw;
        }
        finally
        {
            PaperReport.Write(folder, PaperCurve.In(journal), journal.Seed);
        }

        context.Out.WriteLine($"Wrote {Path.Combine(folder, PaperReport.FileName)}, with CSV files and charts beside it.");
    }

    private static int ParseDimension(string text) =>
        int.TryParse(text, out int value) ? value : throw new IkgInputException($"--dim takes whole numbers, not '{text}'.");

    private static Journal OpenJournal(string folder, int seed, CommandContext context)
    {
        try
        {
            var journal = new Journal(Directory.CreateDirectory(folder).FullName, seed);
            if (journal.DamagedLines > 0)
            {
                context.Warn($"{Journal.FileName} has damaged lines ({journal.DamagedLines}), which are left out.");
            }

            return journal;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IkgInputException($"Cannot use '{folder}' for the results: {error.Message}", error);
        }
    }
}
