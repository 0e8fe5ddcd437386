using System.Text;

namespace Ikg.CommandLine.Tests.Tables;

public sealed class EncodingTests : StudyFixture
{
    [Theory]
    [InlineData("windows-1251", 1251, "доза", "север")]
    [InlineData("cp1251", 1251, "доза", "север")]
    [InlineData("KOI8_R", 20866, "доза", "север")]
    [InlineData("Shift-JIS", 932, "用量", "表ソ")]
    [InlineData("gbk", 936, "剂量", "北方")]
    [InlineData("big5", 950, "劑量", "許功")]
    [InlineData("949", 949, "용량", "북쪽")]
    public async Task A_named_code_page_serves_specs_populations_results_and_points(
        string name, int page, string covariate, string alternative)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;
        string table = Cli.Write("t.csv", encoding.GetBytes($"alternative,{covariate},value\n{alternative},1,5\n"));
        string spec = $$"""
            { "alternatives": ["other", "{{alternative}}"], "covariates": [{ "name": "{{covariate}}", "min": 0, "max": 2 }],
              "population": "t.csv" }
            """;
        await Cli.SucceedAsync("new", StudyPath, "--spec", Cli.Write("a.json", encoding.GetBytes(spec)), "--encoding", name);
        await Cli.SucceedAsync("new", Cli.PathOf("unicode.ikg"), "--spec", Cli.Write("b.json", spec), "--encoding", name);

        (await Cli.RunAsync("tell", StudyPath, table)).AssertRefused("not UTF-8", "--encoding");
        await Cli.SucceedAsync("tell", StudyPath, table, "--encoding", name);
        Outcome decided = await Cli.SucceedAsync("decide", Cli.PathOf("unicode.ikg"), table, "--encoding", name);
        Assert.Equal(1, Assert.Single(Trials()).Alternative);
        Assert.Equal((covariate, alternative), (decided.Rows[0][1], decided.Rows[1][0]));
    }

    [Fact]
    public async Task A_byte_order_mark_outranks_the_option_and_a_wrong_code_page_is_refused()
    {
        const string Table = "alternative,age,loadShare,value\ncafé,60,0.5,1\n";
        await NewAsync();
        string western = Cli.Write("western.csv", Encoding.Latin1.GetBytes(Table));

        (await Cli.RunAsync("tell", StudyPath, western, "--encoding", "utf8")).AssertRefused("line 2", "not utf-8");
        (await Cli.RunAsync("tell", StudyPath, western, "--encoding", "klingon")).AssertRefused("Unknown encoding 'klingon'");
        await TellAsync('\uFEFF' + Table, "--encoding", "windows-1251");
        Assert.Equal([1], Values());
    }
}
