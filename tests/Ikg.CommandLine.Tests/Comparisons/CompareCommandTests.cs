using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Tests.Comparisons;

public sealed class CompareCommandTests : IDisposable
{
    private const string Odd = "=<b>odd</b>_{1}";
    private static readonly string[] Small = ["--budget", "20", "--prior", "fixed"];

    private readonly Cli _cli = new(services => services.AddKeyedSingleton<IPolicy>(Odd, new Centre()));

    [Fact]
    public async Task Json_has_each_policys_curve_and_a_run_with_a_replications_seed_repeats_it()
    {
        JsonArray results = await CompareAsync("--policies", "PRS, ikg-rc", "--replications", "3");
        Assert.Equal(["prs", "ikg-rc"], results.Select(result => (string?)result!["policy"]));
        Assert.Equal([0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20], Numbers(results[1]!["budgets"]));
        Assert.Equal(0.6072, Numbers(results[1]!["opportunityCost"])[0], 0.02);
        Assert.True(Numbers(results[1]!["standardError"])[^1] > 0);

        Outcome run = await _cli.SucceedAsync(
            ["run", "p1", .. Small, "--policy", "ikg-rc", "--seed", $"{results[1]!["seeds"]![2]}", "--json"]);
        Assert.Equal(
            (double)JsonNode.Parse(run.Out)!["opportunityCost"]!, Numbers(results[1]!["finalOpportunityCosts"])[2], 1e-10);
    }

    [Fact]
    public async Task Bins_are_tuned_unless_given_and_one_replication_has_no_error_bar()
    {
        JsonNode given = (await CompareAsync("--policies", "bse", "--bins", "17", "--replications", "1"))[0]!;
        Assert.Equal(17, (int)given["bins"]!);
        Assert.Null(given["standardError"]![10]);
        Assert.InRange((int)(await CompareAsync("--policies", "bse", "--replications", "2"))[0]!["bins"]!, 1, 10);
    }

    [Fact]
    public async Task Estimating_the_noise_changes_the_results()
    {
        string[] options = ["--policies", "prs", "--replications", "1"];
        Assert.NotEqual(
            Numbers((await CompareAsync(options))[0]!["opportunityCost"]),
            Numbers((await CompareAsync([.. options, "--estimate-noise"]))[0]!["opportunityCost"]));
    }

    [Fact]
    public async Task A_users_policy_runs_by_name_and_its_name_stays_text()
    {
        (string report, string csv) = (_cli.PathOf("r.html"), _cli.PathOf("r.csv"));
        Outcome outcome = await _cli.SucceedAsync(
            ["compare", "p1", .. Small, "--policies", $"{Odd},prs", "--replications", "2", "--report", report, "--csv", csv]);

        Assert.Contains(Odd, outcome.Out);
        Assert.StartsWith($"'{Odd},2,0,", File.ReadAllLines(csv)[1]);
        Assert.Equal(1 + (2 * 11), File.ReadAllLines(csv).Length);
        Assert.DoesNotContain("<b>", File.ReadAllText(report));
        Assert.Contains("<svg", File.ReadAllText(report));
    }

    [Theory]
    [InlineData("Did you mean 'ikg-sga'?", "p1", "--policies", "prs,ikg-sgd")]
    [InlineData("--policies takes", "p1", "--policies", ",")]
    [InlineData("--bins is for", "p1", "--policies", "prs", "--bins", "3")]
    [InlineData("folder does not exist", "p1", "--policies", "prs", "--report", "no/such/r.html")]
    [InlineData("true means are known", "SPEC", "--policies", "prs")]
    [InlineData("Cannot start the simulator", "p1", "--policies", "prs", "--", "no-such-simulator")]
    [InlineData("are for a simulator", "p1", "--policies", "prs", "--truth-points", "50")]
    public async Task Bad_input_is_refused_before_any_work(string message, params string[] args)
    {
        string spec = _cli.Write("s.json", """{"alternatives": ["a", "b"], "covariates": [{"name": "x", "min": 0, "max": 1}]}""");
        Outcome outcome = await _cli.RunAsync(["compare", "--budget", "1e9", .. args.Select(arg => arg == "SPEC" ? spec : arg)]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    public void Dispose() => _cli.Dispose();

    private static double[] Numbers(JsonNode? array) => [.. array!.AsArray().GetValues<double>()];

    private async Task<JsonArray> CompareAsync(params string[] options) =>
        JsonNode.Parse((await _cli.SucceedAsync(["compare", "p1", "--json", .. Small, .. options])).Out)!.AsArray();

    private sealed class Centre : IPolicy
    {
        public string Name => Odd;

        public Suggestion Choose(PolicyContext context) => new(context.Trials.Count % 5, new[] { 5.0 });
    }
}
