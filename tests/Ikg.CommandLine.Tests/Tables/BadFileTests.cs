using System.Text;

namespace Ikg.CommandLine.Tests.Tables;

public sealed class BadFileTests : StudyFixture
{
    private const string Start =
        "Title\r\n\r\nalternative,age,loadShare,value,variance,note\r\nold,60,0.5,1,,\"two\r\nlines\"\r\n\r\n";

    [Theory]
    [InlineData("old,60,0.5,abc", "column 4 (value): 'abc' is not a finite number")]
    [InlineData("old,60,0.5,NaN", "column 4 (value): 'NaN' is not a finite number")]
    [InlineData("old,60,0.5,1e200", "column 4 (value): The value must be a finite number within")]
    [InlineData("old,60,0.5,#DIV/0!", "column 4 (value): '#DIV/0!'")]
    [InlineData("old,60,50 kg,1", "column 3 (loadShare): '50 kg'")]
    [InlineData("old,,0.5,1", "column 2 (age): The cell is empty")]
    [InlineData("old,60,0.5,1,-2", "column 5 (variance): The variance must be finite and not negative")]
    [InlineData("odl,60,0.5,1", "column 1 (alternative): Unknown alternative 'odl'. Did you mean 'old'?")]
    [InlineData("old,60,0,5,1,5,x", "column 7: The row has 7 cells, but the header has 6")]
    [InlineData("old,60,0.5,1,,5\" pipe\nold,60,0.5,2,,6\" pipe", "column 6: A quote (\") is not closed")]
    [InlineData("old,60,0.5,1,,\"open\nold,60,0.5,2", "column 6: A quote (\") is not closed")]
    public async Task One_bad_row_stores_nothing_and_is_named(string row, string cause)
    {
        await NewAsync();

        (await TellAsync(Start + row + "\r\nold,61,0.5,1\r\n")).AssertRefused($"results.csv, line 7, {cause}");
        Assert.Empty(Trials());
    }

    [Theory]
    [InlineData("", "has no table")]
    [InlineData("trial,vaule\n1,2\n", "no column 'value' among 'trial', 'vaule'")]
    [InlineData("alternative,age,value\nold,60,2\n", "no column 'loadShare'")]
    [InlineData("trial,value,Value\n1,2,3\n", "Columns 2 and 3 are both 'value'")]
    [InlineData("trial,value\n1,2\n", "line 2, column 1 (trial): There is no trial 1")]
    [InlineData("trial,value\n,2\n", "needs a column 'alternative'")]
    [InlineData("PK\u0003\u0004", "Save a table as CSV")]
    public async Task A_file_that_is_no_results_table_is_refused(string csv, string cause)
    {
        await NewAsync();

        (await TellAsync(csv)).AssertRefused(cause);
    }

    [Theory]
    [InlineData("", 1_100_000, "line 1")]
    [InlineData(Start, 1_100_000, "line 7")]
    [InlineData(Start, 17_000_000, "line 7")]
    public async Task A_line_over_the_limit_is_refused(string start, int length, string place)
    {
        await NewAsync();

        (await TellAsync(start + new string('9', length))).AssertRefused(place, "1,000,000 characters");
    }

    [Fact]
    public async Task A_file_over_the_limit_is_refused_unread()
    {
        await NewAsync();
        using (FileStream file = File.Create(Cli.PathOf("huge.csv")))
        {
            file.SetLength(257 << 20);
        }

        (await Cli.RunAsync("tell", StudyPath, Cli.PathOf("huge.csv"))).AssertRefused("256 MB");
    }

    [Fact]
    public async Task A_guessed_encoding_is_announced_since_another_code_page_looks_the_same()
    {
        Outcome created =
            await Cli.SucceedAsync("new", StudyPath, "--spec", Cli.Write("spec.json", Encoding.Latin1.GetBytes(Spec)));
        Outcome decided =
            await Cli.SucceedAsync("decide", StudyPath, Cli.Write("p.csv", [.. "age,loadShare,name\n60,0,"u8, 0x80, 0xE9]));

        Assert.Contains("spec.json is not UTF-8", created.Error);
        Assert.Contains("p.csv is not UTF-8", decided.Error);
        Assert.Equal(("mean_café", "€é"), (decided.Rows[0][6], decided.Rows[1][2]));
    }

    [Fact]
    public async Task A_bad_population_is_named_and_leaves_no_study()
    {
        Cli.Write("people.csv", "age,loadShare\n60,0.5\nold,0.5\n");
        string spec = Cli.Write("spec.json", Spec.Replace("\"noise\"", "\"population\": \"people.csv\", \"noise\""));

        (await Cli.RunAsync("new", StudyPath, "--spec", spec))
            .AssertRefused("$.population", "people.csv, line 3, column 1 (age)");
        Assert.False(File.Exists(StudyPath));
    }
}
