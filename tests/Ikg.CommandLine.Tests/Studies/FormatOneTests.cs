using System.Globalization;

namespace Ikg.CommandLine.Tests.Studies;

/// <summary>A fitted study, its rule and some decisions, all written by release 1.0. They are never regenerated.</summary>
public sealed class FormatOneTests : StudyFixture
{
    [Fact]
    public async Task The_study_resumes_under_its_built_in_name_and_then_shares_seeds()
    {
        File.Copy(Fixture("ikg"), StudyPath);
        IReadOnlyList<Trial> before = Trials();

        Outcome run = await Cli.SucceedAsync("run", "esophagus", "--budget", "120", "--study", StudyPath, "--json");

        Assert.Equal((80, 120.0), (before.Count, run["samples"]));
        Assert.Equal(before, Trials().Take(80));
        Assert.True(Trials().DistinctBy(trial => trial.Seed).Count() < 115);
    }

    [Fact]
    public async Task The_rule_answers_as_it_did_and_so_does_a_copy_saved_now()
    {
        string[][] then = [.. File.ReadAllLines(Fixture("csv")).Select(line => line.Split(','))];
        string points = Cli.Write("points.csv", string.Join('\n', then.Select(row => string.Join(',', row[..4]))));
        DecisionRule.Load(Fixture("json")).Save(Cli.PathOf("copy.json"));

        foreach (string rule in new[] { Fixture("json"), Cli.PathOf("copy.json") })
        {
            string[][] now = (await Cli.SucceedAsync("decide", rule, points)).Rows;
            Assert.Equal(then.Select(row => row[..5]), now.Select(row => row[..5]));
            Assert.All(Figures(then).Zip(Figures(now)), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
        }
    }

    private static IEnumerable<double> Figures(string[][] rows) =>
        rows[1..].SelectMany(row => row[5..]).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));

    private static string Fixture(string extension) =>
        Path.Join(AppContext.BaseDirectory, "Fixtures", $"format-1-esophagus.{extension}");
}
