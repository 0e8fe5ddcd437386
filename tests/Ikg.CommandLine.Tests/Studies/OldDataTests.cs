namespace Ikg.CommandLine.Tests.Studies;

public sealed class OldDataTests : StudyFixture
{
    private const string Header = "alternative,age,loadShare,value\n", One = "old,60,0.5,1\n", Two = "café,70,0.25,2\n";

    [Fact]
    public async Task Replicates_all_count_but_a_file_told_again_sorted_or_extended_adds_only_its_new_rows()
    {
        await NewAsync();
        await TellAsync(Header + One + One + Two);
        await TellAsync(Header + Two + One + One);
        Assert.Equal([1, 1, 2], Values());

        Outcome extended = await TellAsync(Header + One + One + Two + One);
        Assert.Equal([1, 1, 2, 1], Values());
        Assert.Contains("--batch", extended.Error);
        Assert.Equal(0, (await Cli.SucceedAsync("status", StudyPath, "--json"))["spent"]);
    }

    [Fact]
    public async Task Equal_rows_count_again_under_another_batch_name_but_only_once()
    {
        await NewAsync();
        await TellAsync(Header + One);
        await TellAsync(Header + One, "--batch", "tuesday");
        await TellAsync(Header + One, "--batch", "tuesday");

        Assert.Equal([1, 1], Values());
    }

    [Fact]
    public async Task A_file_that_a_spreadsheet_has_rounded_counts_once()
    {
        var random = new Random(5);
        (double Load, double Value)[] rows =
        [
            .. Enumerable.Range(0, 300).Select(i => (random.NextDouble(), Math.Pow(-10, (i % 13) - 6) * random.NextDouble())),
        ];
        await NewAsync();
        foreach (string format in new[] { "R", "G15", "G10", "G6" })
        {
            await TellAsync(Header + string.Concat(
                rows.Append(rows[0]).Select(row => $"old,60,{Show(row.Load, format)},{Show(row.Value, format)}\n")));
        }

        Assert.Equal(rows.Append(rows[0]).Select(row => row.Value), Values());

        static string Show(double value, string format) =>
            value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task Results_that_are_merely_close_are_new()
    {
        await NewAsync();
        await TellAsync(Header + "old,60,0.5,1000000001.5\nold,60,0.5,17.31\n");
        await TellAsync(Header + "old,60,0.5,1000000000\nold,60,0.5,17.3\n");

        Assert.Equal(4, Values().Length);
    }

    [Fact]
    public async Task Keys_keep_the_form_that_stored_studies_have()
    {
        await NewAsync();
        await TellAsync(Header + One);

        // The start of SHA-256 over the little-endian doubles 0, 60, 0.5 and 1.
        Assert.Equal("a24a4e742dad0e2ad31d6f543d4a4f50#1@", Trials()[0].Key);
    }

    [Fact]
    public async Task Rows_outside_the_ranges_are_used_with_one_warning_and_rows_without_a_value_are_named()
    {
        await NewAsync();
        Outcome told = await TellAsync(Header + "old,90,0.5,1\nold,60,0.5,\n");

        Assert.Equal([1], Values());
        Assert.Single(told.Error.Split('\n'), line => line.Contains("outside the covariates' ranges"));
        Assert.Contains("neither a trial nor a value: line 3", told.Error);
    }
}
