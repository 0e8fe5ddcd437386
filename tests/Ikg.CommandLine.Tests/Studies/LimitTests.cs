namespace Ikg.CommandLine.Tests.Studies;

/// <summary>The limits that the manual states: the last size that works, and the first that is refused.</summary>
public sealed class LimitTests : StudyFixture
{
    [Theory]
    [InlineData(501, 1, 1, "alternatives must be at most 500")]
    [InlineData(2, 101, 1, "covariates must be at most 100")]
    [InlineData(2, 1, 101, "must be at most 100")]
    public async Task A_problem_may_reach_each_limit_but_not_pass_it(int alternatives, int covariates, int levels, string cause)
    {
        string tooLarge = Cli.Write("large.json", SpecOf(alternatives, covariates, levels));

        (await Cli.RunAsync("new", StudyPath, "--spec", tooLarge)).AssertRefused(cause);
        await NewAsync(SpecOf(Math.Min(alternatives, 500), Math.Min(covariates, 100), Math.Min(levels, 100)));
        Assert.Equal(2, (await AskAsync(1)).Rows.Length);
    }

    [Fact]
    public async Task Too_many_distinct_points_store_nothing()
    {
        await NewAsync();
        string rows = string.Concat(Enumerable.Range(0, 250_001).Select(i => $"old,60,{i}e-6,1\n"));

        (await TellAsync($"alternative,age,loadShare,value\n{rows}")).AssertRefused("'old'", "250,000 distinct points");
        Assert.Empty(Trials());
    }

    [Fact]
    public async Task A_header_may_stand_below_100_lines_and_no_more()
    {
        await NewAsync();
        string table = string.Concat(Enumerable.Repeat("a note\n", 100)) + "alternative,age,loadShare,value\nold,60,0.5,7\n";

        (await TellAsync("a note\n" + table)).AssertRefused("no column 'value'", "At most 100 lines");
        await TellAsync(table);
        Assert.Equal([7], Values());
    }

    private static string SpecOf(int alternatives, int covariates, int levels)
    {
        static string List(int count, Func<int, string> item) => $"[{string.Join(',', Enumerable.Range(0, count).Select(item))}]";
        string Covariate(int j) => $$"""{ "name": "x{{j}}", "levels": {{List(levels, level => $"{level}")}} }""";
        return $$"""{ "alternatives": {{List(alternatives, a => $"{a}")}}, "covariates": {{List(covariates, Covariate)}} }""";
    }
}
