using System.Globalization;

namespace Ikg.CommandLine.Tests.Studies;

public sealed class AskAndTellTests : StudyFixture
{
    [Fact]
    public async Task Asked_trials_are_the_librarys_and_come_back_with_their_results()
    {
        await Cli.SucceedAsync("new", StudyPath, "--spec", Cli.Write("spec.json", Spec), "--seed", "7");
        Outcome asked = await Cli.SucceedAsync("ask", StudyPath, "--count", "3");
        var study = new Study(ProblemSpec.Parse(Spec, StandardPlugins.Catalog).Problem, new StudyOptions { Seed = 7 });

        Assert.Equal(["trial", "alternative", "age", "loadShare"], asked.Rows[0]);
        Assert.Equal(
            study.Ask(3).Select(trial => FormattableString.Invariant(
                $"{trial.Number},{study.Problem.Alternatives[trial.Alternative]},{trial.X[0]},{trial.X[1]}")),
            asked.Rows[1..].Select(row => string.Join(',', row)));

        string[] added = ["value,variance,cost", "1.5,,", "2.5,0.1,", "3.5,,4"];
        Cli.Input = string.Join('\n', asked.Rows.Zip(added, (row, cells) => $"{string.Join(',', row)},{cells}"));
        await Cli.SucceedAsync("tell", StudyPath, "-");
        Assert.Equal([new(1.5), new(2.5, 0.1), new SampleResult(3.5, null, 4)], Trials().Select(trial => trial.Result!.Value));
        Assert.Equal(6, (await Cli.SucceedAsync("status", StudyPath, "--json"))["spent"]);
    }

    [Fact]
    public async Task Seeds_come_in_a_last_column_that_pairs_trials_and_can_be_told_back()
    {
        await NewAsync(Spec.Replace("\"fit\": false", "\"fit\": true", StringComparison.Ordinal));
        string[][] asked = (await Cli.SucceedAsync("ask", StudyPath, "--count", "4", "--seeds")).Rows;

        Assert.Equal(["trial", "alternative", "age", "loadShare", "seed"], asked[0]);
        Assert.Equal(Trials().Select(trial => $"{trial.Seed}"), asked[1..].Select(row => row[4]));
        Assert.Equal(asked[1][2..], asked[2][2..]);
        Assert.NotEqual(asked[2][4], asked[3][4]);
        Assert.Equal(asked, (await Cli.SucceedAsync("ask", StudyPath, "--pending", "--seeds")).Rows);

        await TellAsync(string.Join('\n', asked.Select((row, i) => $"{string.Join(',', row)},{(i == 0 ? "value" : i)}")));
        Assert.Equal([1, 2, 3, 4], Values());
    }

    [Fact]
    public async Task An_empty_value_leaves_the_trial_pending_with_a_notice()
    {
        await NewAsync();
        string[][] asked = (await AskAsync(3)).Rows;
        Outcome told = await TellAsync("trial,value\n1,\n2,5\n3,NA\n");

        Assert.Equal(0, told.ExitCode);
        Assert.Contains("Still pending, as the value is empty: trials 1, 3.", told.Error);
        Assert.Equal([asked[0], asked[1], asked[3]], (await Cli.SucceedAsync("ask", StudyPath, "--pending")).Rows);
        Assert.Contains("Waiting for trials 1, 3.", (await Cli.SucceedAsync("status", StudyPath)).Out);
    }

    [Fact]
    public async Task Failures_can_be_told_and_a_later_result_replaces_one()
    {
        await NewAsync();
        await AskAsync(3);
        await TellAsync("trial,value,error\n1,Failed,\n2,,rig broke\n3,4,0.1\n");
        Assert.Equal(["reported as failed", "rig broke", null], Trials().Select(trial => trial.Error));

        await TellAsync("trial,value\n2,8\n");
        Assert.Equal([8, 4], Values());
    }

    [Fact]
    public async Task A_result_counts_once_even_after_rounding_and_is_never_overwritten()
    {
        await NewAsync();
        await AskAsync(3);
        await TellAsync("trial,value\n1,0.12345678912345678\n");

        Assert.Equal(1, (await TellAsync("trial,value\n1,0.123456789\n", "--json"))["alreadyKnown"]);
        (await TellAsync("trial,value\n2,5\n3,failed\n1,0.1234\n")).AssertRefused("line 4", "already has a different result");
        Assert.Equal([TrialState.Completed, TrialState.Pending, TrialState.Pending], Trials().Select(trial => trial.State));
        Assert.Equal([0.12345678912345678], Values());
    }

    [Fact]
    public async Task A_row_that_contradicts_its_trial_is_refused_but_a_rounded_one_is_not()
    {
        await NewAsync();
        await AskAsync(1);
        Trial trial = Trials()[0];
        string rounded = trial.X[1].ToString("F1", CultureInfo.InvariantCulture);

        (await TellAsync($"trial,alternative,value\n1,{(trial.Alternative == 0 ? "café" : "old")},1\n"))
            .AssertRefused("column 2", "Trial 1 is of");
        (await TellAsync($"trial,age,value\n1,{trial.X[0] + 1},1\n"))
            .AssertRefused("column 2", $"Trial 1 has age = {trial.X[0]}");
        (await TellAsync("trial,loadShare,value\n1,3.5,1\n")).AssertRefused("Trial 1 has loadShare");
        Assert.Equal(1, (await TellAsync($"trial,loadShare,value\n1,{rounded},1\n", "--json"))["stored"]);
    }

    [Fact]
    public async Task New_and_export_never_replace_a_study()
    {
        await NewAsync();
        await AskAsync(2);

        (await Cli.RunAsync("new", StudyPath, "--spec", Cli.PathOf("spec.json"))).AssertRefused("already holds a study");
        (await Cli.RunAsync("export", StudyPath, "--trials", StudyPath)).AssertRefused("it is a study");
        (await Cli.RunAsync("export", StudyPath, "--rule", StudyPath)).AssertRefused("it is a study");
        (await Cli.RunAsync("export", StudyPath)).AssertRefused("--rule");
        Assert.Equal(2, Trials().Count);
    }

    [Fact]
    public async Task An_empty_study_has_a_status_but_no_estimate()
    {
        await NewAsync(Spec.Replace("false", "true"));

        Assert.Contains("no result yet", (await Cli.SucceedAsync("status", StudyPath)).Out);
        Assert.Contains("\"estimatedOpportunityCost\": null", (await Cli.SucceedAsync("status", StudyPath, "--json")).Out);
    }

    [Fact]
    public async Task The_schema_is_printed() =>
        Assert.Equal("Ikg spec", (await Cli.SucceedAsync("schema")).Json.GetProperty("title").GetString());
}
