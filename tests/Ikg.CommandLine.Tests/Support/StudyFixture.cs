namespace Ikg.CommandLine.Tests.Support;

/// <summary>A base for tests that work on one study file.</summary>
public abstract class StudyFixture : IDisposable
{
    protected const string Spec = """
        {
          "alternatives": ["old", "café"],
          "covariates": [{ "name": "age", "min": 55, "max": 80, "integer": true }, { "name": "loadShare", "min": 0, "max": 0.9 }],
          "prior": { "fit": false },
          "noise": 0.25
        }
        """;

    internal Cli Cli { get; } = new();

    protected string StudyPath => Cli.PathOf("study.ikg");

    public void Dispose()
    {
        Cli.Dispose();
        GC.SuppressFinalize(this);
    }

    internal Task<Outcome> NewAsync(string spec = Spec) =>
        Cli.SucceedAsync("new", StudyPath, "--spec", Cli.Write("spec.json", spec));

    internal Task<Outcome> AskAsync(int count) => Cli.SucceedAsync("ask", StudyPath, "--count", $"{count}", "--policy", "prs");

    internal Task<Outcome> TellAsync(string csv, params string[] options) =>
        Cli.RunAsync(["tell", StudyPath, Cli.Write("results.csv", csv), .. options]);

    /// <summary>The stored trials, read through the library and not through the tool.</summary>
    protected IReadOnlyList<Trial> Trials(string? path = null)
    {
        using var store = SqliteStudyStore.Open(path ?? StudyPath);
        return Study.Open(store).GetTrials();
    }

    protected double[] Values() =>
        [.. Trials().Where(trial => trial.Result is not null).Select(trial => trial.Result!.Value.Value)];
}
