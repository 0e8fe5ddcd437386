using Ikg.CommandLine.Paper;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Tests.Comparisons;

public sealed class PaperCommandTests
{
    [Fact]
    public void The_full_run_has_every_experiment_of_the_paper()
    {
        PaperJob[] jobs = new PaperSelection(null, null, null, null, Quick: false).Jobs();

        // P1 and P2, P3, the variance experiment's series other than P1's own, and the timing.
        Assert.Equal(30 * ((2 * 4 * 4) + (2 * 4) + (3 * 2) + (2 * 7)), jobs.Length);
        Assert.Contains(new PaperJob(new PaperSetup("p2", 7, 1500), "bse", 30), jobs);
        Assert.Contains(new PaperJob(new PaperSetup("p1", 3, 500, VaryingNoise: true, EstimateNoise: true), "ikg-sga", 30), jobs);
    }

    [Fact]
    public async Task Every_experiment_reaches_the_csv_and_a_report_that_loads_nothing()
    {
        using var cli = new Cli();
        await cli.SucceedAsync("paper", "--dim", "1", "--replications", "2", "--out", cli.PathOf("new/folder"));

        string[][] rows =
            [.. File.ReadLines(cli.PathOf("new/folder/opportunity-cost.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(
            ["p1 4", "p2 4", "p3 2", "variance 4", "timing 2"],
            rows.CountBy(row => row[0]).Select(pair => $"{pair.Key} {pair.Value / 11}"));
        string page = File.ReadAllText(cli.PathOf("new/folder/report.html"));
        Assert.Equal(6, page.Split("<svg").Length - 1);
        Assert.Equal(6, Directory.GetFiles(cli.PathOf("new/folder/charts")).Length);
        Assert.DoesNotMatch(@"<script|<link|src=|href=|url\((?!#)", page);
    }

    [Fact]
    public async Task An_interrupted_run_keeps_its_replications_and_resumes_to_the_same_results()
    {
        using var stop = new CancellationTokenSource();
        Counting interrupted = new(stop.Cancel), resumed = new(null);
        using var first =
            new Cli(services => services.AddKeyedSingleton<IPolicy>("counting", interrupted)) { Cancellation = stop.Token };
        using var second = new Cli(services => services.AddKeyedSingleton<IPolicy>("counting", resumed));
        string[] command = "paper --experiments p1 --dim 1 --policies counting --replications 5 --threads 1 --out".Split();

        Assert.Contains("2 of 5 replications are kept", (await first.RunAsync([.. command, first.PathOf("a")])).Error);
        Assert.True(File.Exists(first.PathOf("a/report.html")));
        File.AppendAllText(first.PathOf("a/journal.jsonl"), """{"seed":1,"setup":{"prob""");
        Assert.Contains("damaged", (await second.SucceedAsync([.. command, first.PathOf("a")])).Error);
        await second.SucceedAsync([.. command, first.PathOf("a")]);
        Assert.Equal(3, resumed.Studies);

        await second.SucceedAsync([.. command, second.PathOf("b")]);
        Assert.Equal(
            File.ReadAllText(second.PathOf("b/opportunity-cost.csv")), File.ReadAllText(first.PathOf("a/opportunity-cost.csv")));
        await second.SucceedAsync([.. command, second.PathOf("b"), "--seed", "2"]);
        Assert.Equal(3 + 5 + 5, resumed.Studies);
    }

    [Theory]
    [InlineData("Did you mean 'timing'?", "--experiments", "timeing")]
    [InlineData("They have 1, 3.", "--experiments", "variance", "--dim", "5")]
    [InlineData("whole numbers", "--dim", "1,x")]
    [InlineData("Unknown policy", "--policies", "nope")]
    public async Task Bad_input_is_refused_and_leaves_no_folder(string message, params string[] options)
    {
        using var cli = new Cli();
        Outcome outcome = await cli.RunAsync(["paper", "--out", cli.PathOf("out"), .. options]);
        Assert.Equal((2, false), (outcome.ExitCode, Path.Exists(cli.PathOf("out"))));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public async Task A_file_or_a_folder_in_use_is_refused()
    {
        using var cli = new Cli();
        Assert.Equal(2, (await cli.RunAsync("paper", "--out", cli.Write("taken", ""))).ExitCode);
        using var running = new Journal(cli.PathOf(""), 1);
        Assert.Equal(2, (await cli.RunAsync("paper", "--out", cli.PathOf(""))).ExitCode);
    }

    /// <summary>Counts the studies that it starts, and calls <paramref name="atThird"/> as the third does.</summary>
    private sealed class Counting(Action? atThird) : IPolicy
    {
        public string Name => "counting";

        public int Studies { get; private set; }

        public Suggestion Choose(PolicyContext context)
        {
            if (context.Trials.Count == 0 && ++Studies == 3)
            {
                atThird?.Invoke();
            }

            return Policies.PureRandom.Choose(context);
        }
    }
}
