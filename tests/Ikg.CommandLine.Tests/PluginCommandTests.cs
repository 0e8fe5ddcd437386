using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Tests;

public sealed partial class PluginCommandTests : IDisposable
{
    private readonly Cli _cli = new(services => services.AddIkgCommandLineTestsPlugins());

    public void Dispose() => _cli.Dispose();

    [Fact]
    public async Task The_list_has_standard_plugins_problems_and_the_hosts_own()
    {
        string list = (await _cli.SucceedAsync("plugins")).Out;

        Assert.Matches(@"kernel +matern52 +\S", list);
        Assert.Matches(@"oracle +esophagus", list);
        Assert.Matches(@"cost +years-over +Grows with age\.", list);
    }

    [Fact]
    public async Task A_named_plugin_shows_its_settings()
    {
        Assert.Matches(
            @"shape +number from 0\.05 to 100, fitted +1 ", (await _cli.SucceedAsync("plugins", "Rational-Quadratic")).Out);

        JsonElement plugin = Assert.Single((await _cli.SucceedAsync("plugins", "years-over", "--json")).Json.EnumerateArray());
        Assert.Equal("50", plugin.GetProperty("settings")[0].GetProperty("default").GetString());
    }

    [Fact]
    public async Task Every_shipped_plugin_passes_its_checks()
    {
        using var stock = new Cli();

        string report = (await stock.SucceedAsync("check")).Out;

        Assert.Contains("ok    kernel matern52", report);
        Assert.Contains("skip  oracle esophagus", report);
    }

    [Fact]
    public async Task A_failure_names_the_check_and_exits_with_1()
    {
        Outcome outcome = await _cli.RunAsync("check", "years-over", "--dim", "2");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches(@"FAIL  cost years-over\s+possible values: A cost must be positive", outcome.Out);
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(60, 1)]
    public async Task A_spec_supplies_the_settings_and_the_ranges(int age, int exitCode)
    {
        string spec = _cli.Write("spec.json", $$"""
            { "alternatives": ["a", "b"],
              "covariates": [{ "name": "age", "min": 55, "max": 80, "density": { "plugin": "triangular" } }],
              "cost": { "plugin": "years-over", "age": {{age}} } }
            """);

        Outcome outcome = await _cli.RunAsync("check", "--spec", spec);

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains($"{3 - exitCode} sound, {exitCode} faulty", outcome.Out);
    }

    [Theory]
    [InlineData("plugins")]
    [InlineData("check")]
    public async Task An_unknown_name_gets_the_nearest(string command) =>
        (await _cli.RunAsync(command, "matren52")).AssertRefused("Did you mean 'matern52'?");

    /// <summary>Grows with age.</summary>
    [Cost("years-over")]
    private sealed partial class YearsOver
    {
        public double Age { get; init; } = 50;

        private double Evaluate(int alternative, ReadOnlySpan<double> x) => x[0] - Age;
    }
}
