namespace Ikg.CommandLine.Tests.Tables;

public sealed class NameTests : StudyFixture
{
    [Theory]
    [InlineData("=1+1", "'=1+1", "'=1+1")]
    [InlineData("=1+1", "'=1+1", "=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)", "'@sum(a1)")]
    [InlineData("-x", "'-x", "'-x")]
    [InlineData("-5", "-5", "-5")]
    [InlineData("<b>x</b>", "<b>x</b>", "<b>x</b>")]
    [InlineData("a,\\\"b\\\";c", "\"a,\"\"b\"\";c\"", "\"a,\"\"b\"\";c\"")]
    [InlineData("Größe", "Größe", "GRÖSSE")]
    [InlineData("1.50", "1.50", "\"1,5\"")]
    public async Task A_name_stays_text_and_comes_back(string name, string written, string returned)
    {
        await NewAsync(
            $$"""{ "alternatives": ["other", "{{name}}"], "covariates": [{ "name": "{{name}}", "levels": ["{{name}}"] }] }""");
        await TellAsync($"alternative,{returned},value\n{returned},{returned},3\n");
        Outcome exported = await Cli.SucceedAsync("export", StudyPath, "--trials", "-");
        Outcome decided =
            await Cli.SucceedAsync("decide", StudyPath, Cli.Write("points.csv", $"note,{returned}\n=A1,{returned}\n"));

        Assert.Equal(1, Assert.Single(Trials()).Alternative);
        Assert.StartsWith(
            $"trial,alternative,{written},value,variance,cost,error,state,seed\n1,{written},{written},3,", exported.Out);
        Assert.Contains($"\n'=A1,{written},", decided.Out);
        Assert.Equal(1, (await TellAsync(exported.Out, "--json"))["alreadyKnown"]);
    }

    [Fact]
    public async Task A_covariate_named_as_a_result_column_gets_a_prefix()
    {
        await NewAsync("""{ "alternatives": ["a", "b"], "covariates": [{ "name": "cost", "min": 0, "max": 9 }] }""");

        Assert.Equal(["trial", "alternative", "x.cost"], (await AskAsync(1)).Rows[0]);
        (await TellAsync("alternative,cost,value\na,2,3\n")).AssertRefused("no column 'x.cost'");
        await TellAsync("alternative,cost,x.cost,value\na,7,2,3\n");
        Assert.Equal((2, new SampleResult(3, Cost: 7)), (Trials()[1].X[0], Trials()[1].Result));
        foreach (string title in new[] { "cost", "x.cost" })
        {
            Assert.Equal("2", (await Cli.SucceedAsync("decide", StudyPath, Cli.Write("points.csv", $"{title}\n2\n"))).Rows[1][0]);
        }
    }

    [Fact]
    public async Task Invisible_characters_in_a_specs_names_need_not_be_typed()
    {
        await NewAsync(
            """{ "alternatives": ["a", "b\u200B"], "covariates": [{ "name": "do\u00ADse\u0000", "min": 0, "max": 9 }] }""");
        Outcome told = await TellAsync("alternative,dose,value\nb,2,3\n");

        Assert.True(told.ExitCode == 0, told.Error);
        Assert.Equal((1, 2.0), (Trials()[0].Alternative, Trials()[0].X[0]));
    }

    [Fact]
    public async Task A_loose_spelling_that_fits_two_names_is_refused()
    {
        await NewAsync("""{ "alternatives": ["plan a", "plan_a"], "covariates": [{ "name": "x", "min": 0, "max": 1 }] }""");

        (await TellAsync("alternative,x,value\nPLAN_A,0,1\nplana,0,1\n")).AssertRefused("line 3", "Unknown alternative 'plana'");
    }
}
