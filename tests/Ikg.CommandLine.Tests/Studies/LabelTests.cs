namespace Ikg.CommandLine.Tests.Studies;

/// <summary>The dates and ids that tell equal rows of old data apart.</summary>
public sealed class LabelTests : StudyFixture
{
    [Theory]
    [InlineData("date", "2024-03-04", "2024-03-05", true)]
    [InlineData("taken", "2024-03-04", "2024-04-03", true)]
    [InlineData("taken", "03/04/2024", "04/03/2024", true)]
    [InlineData("when", "2024-03-04T10:15:01Z", "2024-03-04T10:15:40Z", true)]
    [InlineData("day", "Monday", "Tuesday", true)]
    [InlineData("patientId", "P1", "P2", true)]
    [InlineData("Sample No.", "12345678901234567890", "12345678901234567891", true)]
    [InlineData("date", "2024-03-04", "3/4/2024", false)]
    [InlineData("date", "04/03/24", "2024-03-04", false)]
    [InlineData("date", "2024-03-14", "3/14/2024", false)]
    [InlineData("date", "04.03.2024", "4-Mar-24", false)]
    [InlineData("date", "2024-03-04 00:00:00", "March 4, 2024", false)]
    [InlineData("when", "2024-03-04 13:15:40", "3/4/2024 1:15 PM", false)]
    [InlineData("date", "2024-03-04", "45355", false)]
    [InlineData("date", "20240304", "2024-03-04", false)]
    [InlineData("id", "007", "7", false)]
    [InlineData("id", "", "7", false)]
    [InlineData("note", "fine", "checked", false)]
    [InlineData("", "0", "1", false)]
    public async Task A_row_is_new_if_its_date_or_id_differs_and_not_if_it_is_only_spelt_anew(
        string title, string first, string second, bool isNew)
    {
        await NewAsync();
        foreach (string label in new[] { first, second, first, second })
        {
            Assert.Equal(0, (await TellAsync(Table(title, label, label))).ExitCode);
        }

        Assert.Equal(isNew ? 4 : 2, Values().Length);
    }

    [Fact]
    public async Task Rows_that_release_1_stored_without_their_dates_are_still_recognised()
    {
        await NewAsync();
        using (var store = SqliteStudyStore.Open(StudyPath))
        {
            Study.Open(store).Tell(Observation.At(0, [60, 0.5], new SampleResult(1), "a24a4e742dad0e2ad31d6f543d4a4f50#1@"));
        }

        Outcome again = await TellAsync(Table("date", "2024-03-04"), "--json");
        Outcome extended = await TellAsync(Table("date", "2024-03-04", "2024-03-05"), "--json");
        Outcome sorted = await TellAsync(Table("date", "2024-03-05", "2024-03-04"), "--json");

        Assert.Equal([0, 1, 0], new[] { again, extended, sorted }.Select(told => told["stored"]));
    }

    [Fact]
    public async Task A_file_counts_once_without_its_dates_rounded_or_as_a_workbook()
    {
        await NewAsync();
        await TellAsync("date,alternative,age,loadShare,value\n2024-03-04,old,60,0.5,0.123456789\n");
        await TellAsync("alternative,age,loadShare,value\nold,60,0.5,0.123456789\n");
        await Cli.SucceedAsync("tell", StudyPath, Cli.Write("book.xlsx", Workbook.Of(
            ["id", "Date", "alternative", "age", "loadShare", "value"],
            [1, Workbook.Shown(45355, Workbook.Date), "old", 60, 0.5, 0.123457])));
        Assert.Single(Values());

        await TellAsync("date,alternative,age,loadShare,value\n2024-03-05,old,60,0.5,0.123457\n");
        Assert.Equal([0.123456789, 0.123457], Values());
    }

    [Fact]
    public async Task Any_column_can_be_named_as_the_id_and_no_id_is_stored_in_the_clear()
    {
        await NewAsync();
        await TellAsync(Table("wafer", "W-17"), "--id", "wafer");
        await TellAsync(Table("wafer", "W-18"), "--id", "wafer");

        Assert.Equal(2, Values().Length);
        Assert.DoesNotContain("W-17", Trials()[0].Key, StringComparison.OrdinalIgnoreCase);
        (await TellAsync(Table("wafer", "W-19"), "--id", "lot")).AssertRefused("no column 'lot' for --id");
    }

    private static string Table(string title, params string[] labels) =>
        $"{title},alternative,age,loadShare,value\n" + string.Concat(labels.Select(label => $"\"{label}\",old,60,0.5,1\n"));
}
