using System.Text.Json;

namespace Ikg.CommandLine.Tests.Studies;

public sealed class RealCaseTests : StudyFixture
{
    private const string Sampled = """
        { "alternatives": ["greedy", "exact"], "covariates": [{ "name": "size", "min": 1, "max": 100 }],
          "noise": 0, "sampling": "population", "population": "jobs.csv" }
        """;

    private const string Jobs = "file,size,value\n=a.txt,10,007\nb.txt,40,x\nc.txt,90,y\n";

    [Fact]
    public async Task Each_given_case_gets_a_trial_and_keeps_its_other_columns()
    {
        await NewAsync();
        Outcome asked = await Cli.SucceedAsync(
            "ask", StudyPath, "--at", Cli.Write("here.csv", "id,loadShare,age\nP-7,0.5,60\nP-9,0.25,71\n"));

        Assert.Equal(["trial", "alternative", "age", "loadShare", "id"], asked.Rows[0]);
        Assert.Equal([["60", "0.5", "P-7"], ["71", "0.25", "P-9"]], asked.Rows[1..].Select(row => row[2..]));
        Assert.All(Trials(), trial => Assert.Equal(TrialState.Pending, trial.State));
        (await Cli.RunAsync("ask", StudyPath, "--at", Cli.PathOf("here.csv"), "--count", "2")).AssertRefused("--at", "--count");
    }

    [Fact]
    public async Task A_given_case_outside_the_ranges_is_pointed_out()
    {
        await NewAsync();
        const string Cases = "id,loadShare,age\nP-7,0.5,60\nP-9,0.25,71\n";
        Outcome plain = await Cli.SucceedAsync("ask", StudyPath, "--at", Cli.Write("a.csv", Cases));
        Outcome summed = await Cli.SucceedAsync("ask", StudyPath, "--at", Cli.Write("b.csv", Cases + "Total,0.75,131\n"));

        Assert.DoesNotContain("outside", plain.Error);
        Assert.Matches(@"line 4, column 3 \(age\).*outside the range", summed.Error);
    }

    [Fact]
    public async Task A_sampled_population_gives_its_rows_number_and_columns_which_can_be_told_back()
    {
        Cli.Write("jobs.csv", Jobs);
        await NewAsync(Sampled);
        (await Cli.RunAsync("ask", StudyPath, "--at", Cli.Write("at.csv", "size\n10\n11\n"))).AssertRefused(
            "line 3", "none has size = 11");
        (await Cli.RunAsync("ask", StudyPath, "--at", Cli.Write("at.csv", "row\n1\n4\n"))).AssertRefused("line 3", "no row '4'");
        Assert.Empty(Trials());

        string[][] asked = (await Cli.SucceedAsync("ask", StudyPath, "--at", Cli.Write("at.csv", "row\n2\n1\n"))).Rows;
        Assert.Equal(["trial", "alternative", "size", "row", "file", "input.value"], asked[0]);
        Assert.Equal([["40", "2", "b.txt", "x"], ["10", "1", "'=a.txt", "007"]], asked[1..].Select(row => row[2..]));

        await TellAsync(string.Join('\n', asked.Select((row, i) => $"{string.Join(',', row)},{(i == 0 ? "value" : i + 4)}")));
        Assert.Equal([(2, 5.0), (1, 6.0)], Trials().Select(trial => (trial.Row!.Value, trial.Result!.Value.Value)));
    }

    [UnixFact]
    public async Task A_simulator_is_sent_the_row_and_runs_each_cell_once()
    {
        Cli.Write("jobs.csv", Jobs);
        const string Script = """while read -r line; do echo "$line" >> "$0"; echo '{"value": 3}'; done""";
        Outcome run = await Cli.SucceedAsync(
            "run", Cli.Write("spec.json", Sampled), "--budget", "20", "--json", "--", "sh", "-c", Script, Cli.PathOf("seen"));
        JsonElement[] seen = [.. File.ReadAllLines(Cli.PathOf("seen")).Select(line => JsonElement.Parse(line))];

        Assert.Equal("nothingLeftToLearn", run.Json.GetProperty("stopReason").GetString());
        Assert.Equal(
            ["1 =a.txt", "1 =a.txt", "2 b.txt", "2 b.txt", "3 c.txt", "3 c.txt"],
            seen.Select(line => $"{line.GetProperty("row")} {line.GetProperty("columns").GetProperty("file")}").Order());
    }

    [Theory]
    [InlineData("\"drug\"", "drug", "far from an alternative's results")]
    [InlineData("""{ "name": "drug", "where": { "age": { "min": 18 } } }""", "placebo", "")]
    public async Task A_drug_tried_on_adults_is_not_given_to_a_child_without_a_word(string drug, string choice, string warning)
    {
        await NewAsync($$"""{ "alternatives": [{{drug}}, "placebo"], "covariates": [{ "name": "age", "min": 0, "max": 90 }] }""");
        await TellAsync("alternative,age,value\n" + string.Concat(Enumerable.Range(0, 30).Select(i => FormattableString.Invariant(
            $"drug,{25 + (2 * i)},{7 + (0.2 * Math.Sin(i * i))}\nplacebo,{3 * i},{4 + ((i + (4 * Math.Cos(i * i))) / 20)}\n"))));
        Outcome decided = await Cli.SucceedAsync("decide", StudyPath, Cli.Write("points.csv", "age\n2\n50\n"));

        Assert.Equal([choice, "drug"], decided.Rows[1..].Select(row => row[1]));
        Assert.Contains(warning, decided.Error);
        Assert.Equal(warning == "", decided.Error == "");
    }

    [Fact]
    public async Task Decide_says_where_nothing_is_allowed()
    {
        await NewAsync("""
            { "alternatives": [{ "name": "a", "where": { "x": { "max": 4 } } }, { "name": "b", "where": { "x": { "min": 6 } } }],
              "covariates": [{ "name": "x", "min": 0, "max": 10 }] }
            """);
        Outcome decided = await Cli.SucceedAsync("decide", StudyPath, Cli.Write("points.csv", "x\n1\n5\n9\n"));

        Assert.Equal([["a", "1"], ["", ""], ["b", "1"]], decided.Rows[1..].Select(row => row[1..3]));
        Assert.Contains("no decision for 1 row where no alternative is allowed", decided.Error);
    }

    [Fact]
    public async Task Status_and_decide_name_an_outlier_even_from_an_exported_rule()
    {
        await NewAsync("""{ "alternatives": ["A", "B"], "covariates": [{ "name": "x", "min": 0, "max": 30 }] }""");
        await TellAsync("alternative,x,value\n" + string.Concat(Enumerable.Range(0, 30).Select(i => FormattableString.Invariant(
            $"{(i % 2 == 0 ? "A" : "B")},{i},{(i == 11 ? 10 : 1) * (10 + (i % 2 * i / 15.0) + (0.1 * Math.Sin(i * i)))}\n"))));
        Outcome status = await Cli.SucceedAsync("status", StudyPath, "--json");
        await Cli.SucceedAsync("export", StudyPath, "--rule", Cli.PathOf("rule.json"));
        Outcome decided = await Cli.SucceedAsync("decide", Cli.PathOf("rule.json"), Cli.Write("points.csv", "x\n11\n"));

        Assert.All(
            [status.Error, decided.Error, status.Json.GetProperty("warnings")[0].GetString()],
            said => Assert.Contains("trial 12 ('B' at x = 11) is an outlier", said));
    }

    [Fact]
    public async Task A_summary_says_which_kernel_won_unless_one_is_given()
    {
        Outcome chosen = await Cli.SucceedAsync("run", "p1", "--budget", "50");
        Outcome given = await Cli.SucceedAsync("run", "p1", "--budget", "20", "--kernel", "Matern32", "--json");

        Assert.Matches(@"Kernel: wave, ahead in log evidence of \S+ by \d", chosen.Out);
        Assert.Equal("matern32", given.Json.GetProperty("kernel").GetString());
        (await Cli.RunAsync("run", "p1", "--budget", "9", "--kernel", "matern2")).AssertRefused("matern2", "Did you mean");
    }
}
