using System.Text.Json;

namespace Ikg.CommandLine.Tests.Comparisons;

public sealed class CompareSimulatorTests : IDisposable
{
    /// <summary>A fixed prior's first choice is the first alternative, which loses 3 for one of the two levels.</summary>
    private const string Spec = """
        {
          "alternatives": ["a", "b"], "covariates": [{ "name": "kind", "levels": ["p", "q"] }],
          "population": [["p"], ["q"]], "prior": { "fit": false }, "noise": 0.01
        }
        """;

    private readonly Cli _cli = new();

    private string[] Requests => File.ReadAllLines(_cli.PathOf("requests"));

    [UnixFact]
    public async Task An_old_simulator_sees_nothing_new_and_its_means_are_estimated()
    {
        Outcome outcome = await CompareAsync("""echo "{\"value\": $m, \"mean\": 99}" """, "--truth-replicates", "3", "--json");

        JsonElement result = outcome.Json[0], truth = result.GetProperty("truth");
        Assert.Equal((1.5, 0), Ends(result));
        Assert.Equal(("estimated", 13), (truth.GetProperty("source").GetString(), truth.GetProperty("samples").GetInt32()));
        Assert.Equal(13 + (2 * 12), Requests.Length);
        Assert.All(Requests, line => Assert.Equal(
            ["trial", "alternative", "x", "seed"], JsonElement.Parse(line).EnumerateObject().Select(field => field.Name)));
    }

    [UnixFact]
    public async Task A_simulator_that_gives_its_true_mean_is_asked_for_that_alone()
    {
        // The values are twice the means, so the score shows which of them it rests on.
        const string Answer = """
            case $line in *meanOnly*) echo "{\"trueMean\": $m}";; *) echo "{\"value\": $((2 * m)), \"trueMean\": $m}";; esac
            """;

        Outcome outcome = await CompareAsync(Answer, "--json");

        Assert.Equal((1.5, 0), Ends(outcome.Json[0]));
        Assert.Equal("simulator", outcome.Json[0].GetProperty("truth").GetProperty("source").GetString());
        Assert.Equal(4, Requests.Count(line => line.Contains("\"meanOnly\":true", StringComparison.Ordinal)));
    }

    [UnixFact]
    public async Task The_text_and_the_page_say_what_was_done()
    {
        Outcome outcome = await CompareAsync("""echo "{\"value\": $m}" """, "--report", _cli.PathOf("r.html"));

        Assert.All([outcome.Out, File.ReadAllText(_cli.PathOf("r.html"))], text =>
            Assert.Matches("(?s)scoring error.*10 samples of each alternative at 2 points.*took 41 samples, a cost of 41", text));
    }

    [UnixFact]
    public async Task A_true_mean_that_comes_and_goes_stops_the_comparison()
    {
        Outcome outcome = await CompareAsync(
            """case $line in *meanOnly*) echo '{"value": 1}';; *) echo '{"value": 1, "trueMean": 1}';; esac""");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("in every answer, or in none", outcome.Error);
    }

    public void Dispose() => _cli.Dispose();

    private static (double, double) Ends(JsonElement result) =>
        (result.GetProperty("opportunityCost")[0].GetDouble(), result.GetProperty("opportunityCost")[10].GetDouble());

    private Task<Outcome> CompareAsync(string answer, params string[] options)
    {
        string script = $"""
            while read -r line; do
              echo "$line" >> "$0"
              case $line in *'"b"'*'"q"'*) m=3;; *'"b"'*) m=-2;; *) m=0;; esac
              {answer}
            done
            """;
        return _cli.RunAsync(
        [
            "compare", _cli.Write("spec.json", Spec), "--budget", "12", "--policies", "levi", "--replications", "2", .. options,
            "--", "sh", "-c", script, _cli.PathOf("requests"),
        ]);
    }
}
