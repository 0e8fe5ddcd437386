using System.Text.Json;

namespace Ikg.CommandLine.Tests.Studies;

public sealed class ExplainTests : StudyFixture
{
    /// <summary>The second alternative is better from the age of 70, by a tenth for each year above 69.5.</summary>
    private static readonly string Results = "alternative,age,loadShare,value,variance\n" + string.Concat(
        from age in Enumerable.Range(55, 26)
        from load in (string[])["0", "0.45", "0.9"]
        select FormattableString.Invariant($"old,{age},{load},0,1e-6\ncafé,{age},{load},{(age - 69.5) / 10},1e-6\n"));

    [Fact]
    public async Task A_study_and_its_rule_give_the_same_tree_in_each_format()
    {
        await NewAsync();
        await TellAsync(Results);
        await Cli.SucceedAsync("export", StudyPath, "--rule", Cli.PathOf("rule.json"));

        Outcome text = await Cli.SucceedAsync("explain", StudyPath);
        Outcome json = await Cli.SucceedAsync("explain", Cli.PathOf("rule.json"), "--format", "json", "--depth", "2");

        Assert.StartsWith("if age < 70: choose old  (58% of cases)\nif age >= 70: choose café  (42% of cases)\n", text.Out);
        Assert.Equal((text.Out, ""), ((await Cli.SucceedAsync("explain", Cli.PathOf("rule.json"))).Out, text.Error));
        Assert.Equal(70, json.Json.GetProperty("tree").GetProperty("below").GetDouble());
        Assert.Equal(11 * 0.55 / 26, json["gain"], 0.005);
        Assert.InRange(json["gain"], json["gainLow"], json["gainHigh"]);
        Assert.Equal(JsonValueKind.Null, json.Json.GetProperty("gainRatio").ValueKind);
        Assert.Contains("if (age < 70)", (await Cli.SucceedAsync("explain", StudyPath, "--format", "csharp")).Out);
    }

    [Fact]
    public async Task Given_cases_weigh_the_figures()
    {
        await NewAsync();
        await TellAsync(Results);
        string cases = Cli.Write("cases.csv", "loadShare,age\n0.45,60\n0,79\n0.9,80\n0.45,75\n");

        Outcome json = await Cli.SucceedAsync("explain", StudyPath, "--cases", cases, "--format", "json");

        Assert.Equal("café", json.Json.GetProperty("bestSingle").GetString());
        Assert.Equal(0.95 / 4, json["gain"], 0.001);
    }

    [Fact]
    public async Task A_rule_of_format_one_is_explained_with_a_warning()
    {
        string rule = Path.Join(AppContext.BaseDirectory, "Fixtures", "format-1-esophagus.json");

        Assert.Contains("does not say which cases", (await Cli.SucceedAsync("explain", rule, "--depth", "1")).Error);
    }

    [Fact]
    public async Task Bad_input_is_refused()
    {
        await NewAsync();
        (await Cli.RunAsync("explain", StudyPath)).AssertRefused("no result yet");
        await TellAsync(Results);
        (await Cli.RunAsync("explain", StudyPath, "--depth", "0")).AssertRefused("from 1 to 10");
        (await Cli.RunAsync("explain", StudyPath, "--format", "python")).AssertRefused("text or json or csharp");
        (await Cli.RunAsync("explain", StudyPath, "--cases", Cli.Write("c.csv", "age\n60\n"))).AssertRefused("loadShare");
        (await Cli.RunAsync("explain", Cli.PathOf("spec.json"))).AssertRefused("not an Ikg rule");
    }
}
