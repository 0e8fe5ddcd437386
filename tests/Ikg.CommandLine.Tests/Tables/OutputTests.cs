using System.Globalization;
using System.Text;

namespace Ikg.CommandLine.Tests.Tables;

public sealed class OutputTests : StudyFixture
{
    private const string Awkward = """
        { "alternatives": ["=1+1", "007"], "noise": 1, "prior": { "fit": false },
          "covariates": [{ "name": "Größe", "min": 0, "max": 1 }, { "name": "site", "levels": ["1-2"] }] }
        """;

    private string Book => Cli.PathOf("out.xlsx");

    [Fact]
    public async Task Asked_trials_keep_their_digits_and_their_text_and_can_be_told_back()
    {
        await NewAsync(Awkward);
        Outcome asked = await Cli.SucceedAsync("ask", StudyPath, "--count", "9", "--policy", "prs", "--out", Book);
        object?[][] rows = Workbook.Read(Book);
        string[] names = ["=1+1", "007"];

        Assert.Empty(asked.Out);
        Assert.Equal(["trial", "alternative", "Größe", "site"], rows[0]);
        Assert.Equal(Trials().Select(t => new object[] { (double)t.Number, names[t.Alternative], t.X[0], "1-2" }), rows[1..]);

        Cli.Write("out.xlsx", Workbook.Of([.. rows.Select((row, i) => (object?[])[.. row, i == 0 ? "value" : i / 7.0])]));
        await Cli.SucceedAsync("tell", StudyPath, Book);
        await Cli.SucceedAsync("export", StudyPath, "--trials", Book);
        Assert.Equal(Enumerable.Range(1, 9).Select(i => i / 7.0), Values());
        Assert.Equal(9, (await Cli.SucceedAsync("tell", StudyPath, Book, "--json"))["alreadyKnown"]);
    }

    [Fact]
    public async Task A_csv_file_is_standard_output_behind_a_byte_order_mark()
    {
        await NewAsync(Awkward);
        await Cli.SucceedAsync("ask", StudyPath, "--out", Cli.PathOf("out.csv"));
        string printed = (await Cli.SucceedAsync("ask", StudyPath, "--pending")).Out;
        await Cli.SucceedAsync("export", StudyPath, "--trials", Cli.PathOf("trials.csv"));

        Assert.Equal([0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(printed)], File.ReadAllBytes(Cli.PathOf("out.csv")));
        Assert.Equal((byte)'t', File.ReadAllBytes(Cli.PathOf("trials.csv"))[0]);
    }

    [Theory]
    [InlineData("007", "007")]
    [InlineData("=A1", "=A1")]
    [InlineData("1e5", "1e5")]
    [InlineData("+49", "+49")]
    [InlineData("4111111111111111", "4111111111111111")]
    [InlineData("NaN", "NaN")]
    [InlineData("<b> & c", "<b> & c")]
    [InlineData("12.50", 12.5)]
    [InlineData("-3", -3.0)]
    public async Task A_repeated_cell_becomes_a_number_only_if_it_then_looks_the_same(string cell, object expected)
    {
        await NewAsync();
        await Cli.SucceedAsync("decide", StudyPath, Cli.Write("p.csv", $"id,age,loadShare\n{cell},60,50%\n"), "--out", Book);

        Assert.Equal([expected, 60.0, 0.5, "old"], Workbook.Read(Book)[1][..4]);
    }

    [Fact]
    public async Task A_workbooks_cells_keep_their_kinds()
    {
        await NewAsync();
        string points = Cli.Write("p.xlsx", Workbook.Of(
            ["code", "paid", "day", "amount", "age", "loadShare"],
            ["12", true, Workbook.Shown(45355, Workbook.Date), 1e-7, 60, 0.5]));
        await Cli.SucceedAsync("decide", StudyPath, points, "--out", Book);

        Assert.Equal(["12", true, 45355.0, 1e-7], Workbook.Read(Book)[1][..4]);
        Assert.Equal(["12", "TRUE", "2024-03-04", "1E-07"], (await Cli.SucceedAsync("decide", StudyPath, Book)).Rows[1][..4]);
    }

    [Fact]
    public async Task Decisions_over_many_batches_are_those_that_are_printed()
    {
        await NewAsync();
        await TellAsync("alternative,age,loadShare,value\nold,60,0.5,2\ncafé,75,0.1,1\n");
        string points = Cli.Write(
            "p.csv", "age,loadShare\n" + string.Concat(Enumerable.Range(0, 5000).Select(i => $"{55 + (i % 26)},0.{i}1\n")));
        await Cli.SucceedAsync("decide", StudyPath, points, "--out", Book, "--threads", "2");

        Assert.Equal(
            (await Cli.SucceedAsync("decide", StudyPath, points)).Rows.Select(row => string.Join(',', row.Select(Parsed))),
            Workbook.Read(Book).Select(row => string.Join(',', row)));

        static object Parsed(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out double x) ? x : cell;
    }

    [Fact]
    public async Task A_file_that_cannot_be_written_is_refused_before_a_trial_is_asked_for()
    {
        await NewAsync();
        string points = Cli.Write("p.csv", $"age,loadShare,note\n60,0.5,{new string('x', 40_000)}\n");

        (await Cli.RunAsync("ask", StudyPath, "--out", Cli.PathOf("none/out.xlsx"))).AssertRefused("folder does not exist");
        (await Cli.RunAsync("ask", StudyPath, "--out", Cli.PathOf("out.xls"))).AssertRefused(".xlsx or as .csv");
        (await Cli.RunAsync("ask", StudyPath, "--out", StudyPath)).AssertRefused("it is a study");
        (await Cli.RunAsync("decide", StudyPath, points, "--out", points)).AssertRefused("uses that file");
        (await Cli.RunAsync("decide", StudyPath, points, "--out", Book)).AssertRefused("32,767 characters");
        Assert.Empty(Trials());
        Assert.False(File.Exists(Book));
    }

    [Fact]
    public async Task Results_that_were_not_told_are_never_written_over()
    {
        await NewAsync();
        await AskAsync(2);
        Cli.Write("out.xlsx", Workbook.Of(["trial", "value"], [1], [2, 7]));

        (await Cli.RunAsync("ask", StudyPath, "--out", Book)).AssertRefused("a result for trial 2");
        await Cli.SucceedAsync("tell", StudyPath, Book);
        await Cli.SucceedAsync("ask", StudyPath, "--out", Book);
        Assert.Equal(3.0, Workbook.Read(Book)[1][0]);
    }
}
