using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Tests;

public sealed class RunTests : IDisposable
{
    private readonly Cli _cli = new();

    public void Dispose() => _cli.Dispose();

    [Fact]
    public async Task Esophagus_beats_one_drug_for_everyone()
    {
        Outcome run = await _cli.SucceedAsync("run", "esophagus", "--budget", "600", "--prior", "fixed", "--json");

        Assert.Equal((600, 600), (run["samples"], run["spent"]));
        Assert.InRange(run["opportunityCost"], 0, 0.04);
        Assert.InRange(run["policySeconds"], double.Epsilon, 600);
        JsonElement[] alternatives = [.. run.Json.GetProperty("alternatives").EnumerateArray()];
        Assert.Equal(600, alternatives.Sum(each => each.GetProperty("samples").GetInt32()));
        Assert.Equal(1, alternatives.Sum(each => each.GetProperty("share").GetDouble()), 1e-12);

        // Statin for everyone. The problem's own tests check the figure; this checks that it is put beside the right name.
        Assert.InRange(alternatives[2].GetProperty("opportunityCost").GetDouble(), 0.13, 0.14);
    }

    [Fact]
    public async Task The_summary_shows_examples_and_costs_and_nothing_else_is_printed()
    {
        Outcome run = await _cli.SucceedAsync("run", "esophagus", "--budget", "30", "--policy", "prs", "--prior", "fixed");

        Assert.Matches(@"age +risk +aspirinEffect +statinEffect +choose +probability +truly best", run.Out);
        Assert.Matches(@"Opportunity cost: [\d.]+ \(estimated from the samples alone: [\d.]+\)", run.Out);
        Assert.Contains("for everyone, statin, would cost 0.13", run.Out, StringComparison.Ordinal);
        Assert.Empty(run.Error);
    }

    [Fact]
    public async Task The_defaults_are_ikg_and_a_fitted_prior_and_the_seed_alone_fixes_the_result()
    {
        Outcome one = await _cli.SucceedAsync("run", "p1", "--budget", "25", "--threads", "1", "--json");
        Outcome two = await _cli.SucceedAsync("run", "P1", "--budget", "25", "--threads", "2", "--json");
        Outcome other = await _cli.SucceedAsync("run", "p1", "--budget", "25", "--seed", "2", "--json");

        Assert.Equal(("ikg", "fitted"), (one.Json.GetProperty("policy").GetString(), one.Json.GetProperty("prior").GetString()));
        Assert.Equal(one["estimatedOpportunityCost"], two["estimatedOpportunityCost"]);
        Assert.NotEqual(one["estimatedOpportunityCost"], other["estimatedOpportunityCost"]);
    }

    [Fact]
    public async Task Numbers_are_the_same_under_a_German_locale()
    {
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        Outcome run = await _cli.SucceedAsync("run", "p1", "--budget", "10.5", "--policy", "prs");

        Assert.Contains("spent 10 of 10.5.", run.Out, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\d,\d", run.Out);
        Assert.Equal(",", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
    }

    [Fact]
    public async Task A_tolerance_stops_the_run_early()
    {
        Outcome run =
            await _cli.SucceedAsync("run", "p1", "--budget", "400", "--prior", "fixed", "--tolerance", "0.05", "--json");

        Assert.Equal("toleranceReached", run.Json.GetProperty("stopReason").GetString());
        Assert.InRange(run["estimatedOpportunityCost"], 0, 0.05);
        Assert.InRange(run["samples"], 1, 399);
    }

    [Theory]
    [InlineData("p2")]
    [InlineData("esophagus")]
    [InlineData("queue-cost")]
    public async Task A_built_in_problem_resumes_from_its_study_file_alone(string problem)
    {
        string[] options = ["--policy", "prs", "--json", "--budget"];
        double spent = (await _cli.SucceedAsync(["run", problem, "--study", _cli.PathOf("s.ikg"), .. options, "10"]))["spent"];
        Outcome resumed = await _cli.SucceedAsync(["run", _cli.PathOf("s.ikg"), .. options, "20"]);
        Outcome unbroken = await _cli.SucceedAsync(["run", problem, .. options, "20"]);

        Assert.True(resumed["spent"] > spent);
        Assert.Equal((unbroken["spent"], unbroken["opportunityCost"]), (resumed["spent"], resumed["opportunityCost"]));
    }

    [Fact]
    public async Task A_terminal_gets_a_bar_on_standard_error_only()
    {
        using var cli = new Cli { IsInteractive = true };
        Outcome run = await cli.SucceedAsync("run", "p1", "--budget", "10", "--policy", "prs", "--json");

        Assert.Equal(10, run["samples"]);
        Assert.Contains("100%", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_host_can_add_an_oracle_and_a_policy_and_the_prior_option_overrides_the_spec()
    {
        using var cli = new Cli(services => services
            .AddKeyedSingleton<IOracle>("slope", new Slope())
            .AddKeyedSingleton<IPolicy>("second", new AlwaysSecond()));
        string spec = cli.Write("spec.json", """
            { "alternatives": ["a", "b"], "covariates": [{ "name": "x", "min": 0, "max": 1 }],
              "prior": { "fit": false }, "oracle": "slope" }
            """);
        Outcome stated = await cli.SucceedAsync("run", spec, "--budget", "4", "--policy", "Second", "--json");
        Outcome fitted = await cli.SucceedAsync("run", spec, "--budget", "4", "--prior", "fitted", "--json");

        Assert.Equal(4, stated.Json.GetProperty("alternatives")[1].GetProperty("samples").GetInt32());
        Assert.Equal(JsonValueKind.Null, stated.Json.GetProperty("opportunityCost").ValueKind);
        Assert.Equal(
            ("fixed", "fitted"), (stated.Json.GetProperty("prior").GetString(), fitted.Json.GetProperty("prior").GetString()));
    }

    [Theory]
    [InlineData("rnu p1", "Did you mean 'run'?")]
    [InlineData("run --budget 5", "PROBLEM is required")]
    [InlineData("run p1", "--budget")]
    [InlineData("run p1 --budget", "--budget")]
    [InlineData("run p1 --budgte 5", "Did you mean '--budget'?")]
    [InlineData("run p1 --budget 5 --sede=3", "Did you mean '--seed'?")]
    [InlineData("run p1 --budget 5 python3 sim.py", "Unexpected argument 'python3'")]
    [InlineData("run p1 --budget 1,5", "a positive number such as 2.5, not '1,5'")]
    [InlineData("run p1 --budget NaN", "not 'NaN'")]
    [InlineData("run p1 --budget -3", "not '-3'")]
    [InlineData("run p1 --budget 5 --budget 6", "--budget")]
    [InlineData("run p1 --budget 0.5", "buys no sample")]
    [InlineData("run p1 --budget 5 --dim 0", "--dim takes a whole number from 1 to 100")]
    [InlineData("run p1 --budget 5 --parallel 5000", "from 1 to 1000")]
    [InlineData("run p1 --budget 5 --prior fxed", "fitted or fixed")]
    [InlineData("run p1 --budget 5 --policy ikg-sag", "Did you mean 'ikg-s")]
    [InlineData("run esofagus --budget 5", "Did you mean 'esophagus'?")]
    [InlineData("run esophagus --budget 5 --dim 2", "always has 4 covariates")]
    [InlineData("run missing.json --budget 5", "Cannot read 'missing.json': there is no such file")]
    [InlineData("status missing.ikg", "does not exist")]
    [InlineData("status a b", "'b'")]
    public async Task Bad_input_exits_with_2_and_names_the_cause(string line, string cause) =>
        (await _cli.RunAsync(line.Split(' '))).AssertRefused(cause);

    [Theory]
    [InlineData("", "decide")]
    [InlineData("--version", "1.")]
    [InlineData("run --help", "--tolerance")]
    public async Task Help_goes_to_standard_output(string line, string expected)
    {
        Outcome help = await _cli.SucceedAsync(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains(expected, help.Out, StringComparison.Ordinal);
    }

    private sealed class Slope : IOracle
    {
        public ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
            new(new SampleResult(request.Alternative * request.X.Span[0]));
    }

    private sealed class AlwaysSecond : IPolicy
    {
        public string Name => "second";

        public Suggestion Choose(PolicyContext context) => new(1, context.DrawUniform());
    }
}
