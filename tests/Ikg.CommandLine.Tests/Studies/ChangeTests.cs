namespace Ikg.CommandLine.Tests.Studies;

/// <summary>The commands <c>cancel</c>, <c>retract</c>, <c>amend</c> and <c>history</c>.</summary>
public sealed class ChangeTests : StudyFixture
{
    private const string Sites = """
        { "alternatives": ["a", "b", "c"], "noise": 1, "prior": { "fit": false },
          "covariates": [{ "name": "site", "levels": ["north", "south", "west"] }, { "name": "x", "min": 0, "max": 1 }] }
        """;

    private const string Old = "alternative,site,x,value\na,north,0.5,9\nb,south,0.5,2\nc,west,0.5,1\n";

    [Fact]
    public async Task Pending_trials_are_cancelled_free_of_charge()
    {
        await NewAsync();
        await AskAsync(7);
        await TellAsync("trial,value\n1,5\n2,Cancelled\n");
        Outcome some = await Cli.SucceedAsync("cancel", StudyPath, "2", "4-5,7");

        Assert.Equal("Cancelled trials 4, 5, 7. The study has 1 sample, 2 pending, 0 failed, 4 cancelled.", some.Out.Trim());
        Assert.Contains("Cancelled already: trial 2", some.Error);
        Assert.Equal(["3", "6"], (await Cli.SucceedAsync("ask", StudyPath, "--pending")).Rows[1..].Select(row => row[0]));
        Outcome rest = await Cli.SucceedAsync("cancel", StudyPath, "--all", "--json");
        Assert.Equal([3, 6], rest.Json.GetProperty("trials").EnumerateArray().Select(trial => trial.GetInt32()));
        Outcome status = await Cli.SucceedAsync("status", StudyPath, "--json");
        Assert.Equal((0, 0, 6, 1), (status["pending"], status["failed"], status["cancelled"], status["spent"]));

        (await TellAsync("trial,value\n3,8\n")).AssertRefused("Trial 3 was cancelled", "--replace");
        Assert.Equal(2, (await TellAsync("trial,value\n3,8\n", "--replace", "--json"))["spent"]);
    }

    [Theory]
    [InlineData("cancel 2 1", "Trial 1 is completed")]
    [InlineData("cancel 2-2000000000", "There is no trial 2000000000")]
    [InlineData("cancel two", "'two' is neither")]
    [InlineData("cancel", "Name the trials")]
    [InlineData("cancel 2 --all", "Name the trials")]
    [InlineData("retract 1 2", "Trial 2 is pending")]
    [InlineData("retract 0", "There is no trial 0")]
    [InlineData("retract 1 --undo", "Only a retracted trial")]
    [InlineData("history 3", "There is no trial 3")]
    public async Task A_bad_use_is_refused_and_changes_nothing(string command, string cause)
    {
        await NewAsync();
        await AskAsync(2);
        await TellAsync("trial,value\n1,5\n");
        byte[] before = File.ReadAllBytes(StudyPath);
        string[] words = command.Split(' ');

        (await Cli.RunAsync([words[0], StudyPath, .. words[1..]])).AssertRefused(cause);
        Assert.Equal(before, File.ReadAllBytes(StudyPath));
    }

    [Fact]
    public async Task A_retracted_result_stays_out_whatever_is_told_again_and_shows_in_the_history()
    {
        await NewAsync(Sites);
        await TellAsync(Old);
        await Cli.SucceedAsync("retract", StudyPath, "1");
        string exported = (await Cli.SucceedAsync("export", StudyPath, "--trials", "-")).Out;

        Assert.Contains("retracted, and stay so", (await TellAsync(Old)).Error);
        Assert.Equal(0, (await TellAsync(Old, "--replace")).ExitCode);
        Assert.Equal(0, (await TellAsync(exported, "--replace")).ExitCode);
        Assert.Contains("\n1,a,north,0.5,,,,,retracted,\n", exported);
        Assert.Equal([2, 1], Values());

        await Cli.SucceedAsync("retract", StudyPath, "1", "--undo");
        Assert.Equal(
            "step,event,trial,alternative,site,x,value,variance,cost,error,changes\n"
            + "1,told,1,a,north,0.5,9,,,,\n4,retracted,1,a,north,0.5,,,,,\n5,restored,1,a,north,0.5,9,,,,\n",
            (await Cli.SucceedAsync("history", StudyPath, "1")).Out);
    }

    [Fact]
    public async Task An_amended_study_keeps_its_trials_knows_its_files_and_serves_its_rule()
    {
        await NewAsync(Sites);
        await TellAsync(Old);
        await AskAsync(2);
        string before = (await Cli.SucceedAsync("export", StudyPath, "--trials", "-")).Out;
        Outcome amended = await AmendAsync(Sites
            .Replace("\"a\", \"b\", \"c\"", "\"d\", \"c\", \"b\"")
            .Replace("\"north\", \"south\", \"west\"", "\"east\", \"north\", \"south\"")
            .Replace("\"max\": 1", "\"max\": 2"));

        Assert.Equal(
            [
                "Added alternative 'd'.", "Retired alternative 'a'.", "Reordered the alternatives.",
                "Added level 'east' of 'site'.", "Retired level 'west' of 'site'.", "Changed max of 'x' from 1 to 2.",
                "The study has 3 samples, 2 pending, 0 failed.",
            ],
            amended.Out.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(before, (await Cli.SucceedAsync("export", StudyPath, "--trials", "-")).Out);
        Assert.Equal(3, (await TellAsync(Old, "--json"))["alreadyKnown"]);

        // This row has the indices, and so the digest, that the first one had.
        Assert.Equal(1, (await TellAsync("alternative,site,x,value\nd,east,0.5,9\n", "--json"))["stored"]);
        await Cli.SucceedAsync("retract", StudyPath, "6");
        await Cli.SucceedAsync("export", StudyPath, "--rule", Cli.PathOf("rule.json"));
        Outcome decided =
            await Cli.SucceedAsync("decide", Cli.PathOf("rule.json"), Cli.Write("p.csv", "site,x\nnorth,0.5\nwest,0.5\n"));
        Assert.Equal(["b", ""], decided.Rows[1..].Select(row => row[2]));
        Assert.Contains("6,amended,,,,,,,,,Added alternative 'd'.", (await Cli.SucceedAsync("history", StudyPath)).Out);
        await Cli.SucceedAsync("report", StudyPath, "--out", Cli.PathOf("report.html"));
        Assert.Contains("3 samples, 2 pending, 0 failed, 1 retracted", (await Cli.SucceedAsync("status", StudyPath)).Out);
    }

    [Fact]
    public async Task An_amendment_that_would_orphan_results_leaves_the_file_as_it_was()
    {
        await NewAsync(Sites);
        await TellAsync(Old);
        byte[] before = File.ReadAllBytes(StudyPath);

        (await AmendAsync(Sites.Replace("\"x\"", "\"y\""))).AssertRefused("would orphan", "'x'");
        (await AmendAsync(Sites.Replace("\"noise\"", "\"nois\""))).AssertRefused("Unknown key 'nois'");
        Assert.StartsWith("The spec changes nothing.", (await AmendAsync(Sites)).Out);
        Assert.Equal(before, File.ReadAllBytes(StudyPath));
    }

    [Fact]
    public async Task A_study_of_format_1_can_be_corrected_and_amended()
    {
        File.Copy(Path.Join(AppContext.BaseDirectory, "Fixtures", "format-1-esophagus.ikg"), StudyPath);
        using var store = SqliteStudyStore.Open(StudyPath);
        var spec = System.Text.Json.Nodes.JsonNode.Parse(store.ReadHeader()!.Spec)!;
        spec["description"] = "Second phase";
        double[] before = Values();

        Assert.Equal(0, (await AmendAsync(spec.ToJsonString())).ExitCode);
        await Cli.SucceedAsync("retract", StudyPath, "1");
        Assert.Equal(before[1..], Values());
    }

    [Fact]
    public async Task A_spec_that_describes_the_result_says_how_its_column_and_words_are_read()
    {
        await NewAsync(
            Sites.Replace("\"noise\"", "\"result\": { \"name\": \"Cured\", \"binary\": true, \"onFailure\": 0 }, \"noise\""));
        const string Table = "alternative,site,x,cured,error\na,north,0,fail,\nb,north,0,,lost\n";
        await TellAsync(Table);
        await TellAsync(Table);

        Assert.Equal([(0.0, null), (null, "lost")], Trials().Select(trial => (trial.Result?.Value, trial.Error)));
    }

    private Task<Outcome> AmendAsync(string spec) => Cli.RunAsync("amend", StudyPath, "--spec", Cli.Write("new.json", spec));
}
