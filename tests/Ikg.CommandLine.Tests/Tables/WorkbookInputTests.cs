using System.IO.Compression;

namespace Ikg.CommandLine.Tests.Tables;

public sealed class WorkbookInputTests : StudyFixture
{
    private static readonly object[] Header = ["alternative", "age", "loadShare", "value"];

    [Fact]
    public async Task Stored_values_are_read_and_not_the_ones_shown()
    {
        await NewAsync();
        Outcome told = await TellAsync(Workbook.Of(
            ["Trial of May"],
            [],
            Header,
            ["old", 60, Workbook.Shown(0.4567, Workbook.Percent), Workbook.Shown(1.234, Workbook.TwoDecimals), null, "aside"],
            [],
            [" Café ", "70", "25%", Workbook.Formula("1/3", 1.0 / 3)],
            ["old", 61, "0,5", "1,234"]));

        Assert.Equal("", told.Error);
        Assert.Equal([1.234, 1.0 / 3, 1.234], Values());
        Assert.Equal([0.4567, 0.25, 0.5], Trials().Select(trial => trial.X[1]));
    }

    [Fact]
    public async Task A_bad_cell_is_named_by_its_sheet_and_address()
    {
        await NewAsync();
        Task<Outcome> Tell(object value) => TellAsync(Workbook.Of([], Header, ["old", 60, 0.5, 1], ["old", 60, 0.5, value]));

        (await Tell(Workbook.Error("#DIV/0!"))).AssertRefused("book.xlsx, sheet 'Data', cell D4 (value): '#DIV/0!'");
        (await Tell(Workbook.Shown(45355, Workbook.Date))).AssertRefused("cell D4", "the date 2024-03-04");
        (await Tell("1,234")).AssertRefused("cell D4", "--decimal");
        Assert.Empty(Trials());
    }

    [Fact]
    public async Task A_formula_that_was_never_calculated_is_pointed_out()
    {
        await NewAsync();
        Outcome told = await TellAsync(Workbook.Of(Header, ["old", 60, 0.5, Workbook.Formula("1+1", null)]));

        Assert.Contains("never calculated, as in cell D2", told.Error);
        Assert.Empty(Trials());
    }

    [Fact]
    public async Task The_first_visible_sheet_with_the_columns_is_read_unless_another_is_named()
    {
        await NewAsync();
        byte[] book = new Workbook()
            .Sheet("Notes", [["value", "of this study"]])
            .Sheet("Draft", [Header, ["old", 60, 0.5, 1]], "hidden")
            .Sheet("Week 1", [Header, ["old", 60, 0.5, 2]])
            .Sheet("Week 2", [Header, ["old", 60, 0.5, 3]])
            .ToBytes();

        Assert.Contains("Only sheet 'Week 1' is read. For 'Week 2', give --sheet", (await TellAsync(book)).Error);
        Assert.Equal("", (await TellAsync(book, "--sheet", "week2")).Error);
        await TellAsync(book, "--sheet", "2");
        Assert.Equal([2, 3, 1], Values());
        (await TellAsync(book, "--sheet", "May")).AssertRefused("no sheet 'May'", "'Notes', 'Draft', 'Week 1', 'Week 2'");
        (await TellAsync(book, "--sheet", "Notes")).AssertRefused("sheet 'Notes', row 1", "no column 'trial'");
        (await TellAsync("trial,value\n", "--sheet", "May")).AssertRefused("not a workbook");
    }

    [Fact]
    public async Task Names_that_a_spreadsheet_has_made_into_values_are_recognised()
    {
        await NewAsync("""
            { "alternatives": ["5%", "10%"],
              "covariates": [{ "name": "code", "levels": ["001", "007"] }, { "name": "smoker", "levels": ["yes", "no"] }] }
            """);
        await TellAsync(Workbook.Of(["alternative", "code", "smoker", "value"], [0.1, 7, false, true]));

        Assert.Equal((1, 1, 1, 1), Trials().Select(t => (t.Alternative, t.X[0], t.X[1], t.Result!.Value.Value)).Single());
    }

    [Fact]
    public async Task One_that_unpacks_to_too_much_is_refused_unread()
    {
        await NewAsync();
        byte[] book = Workbook.Of(Header);

        // The size that the last part declares in the archive's directory.
        int entry = book.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BitConverter.TryWriteBytes(book.AsSpan(entry + 24), 257 << 20);

        (await TellAsync(book)).AssertRefused("unpacks to more than 256 MB");
    }

    [Fact]
    public async Task A_part_is_never_unpacked_beyond_the_size_that_it_declares()
    {
        await NewAsync();
        byte[] book = Workbook.Of(Header, ["old", 60, 0.5, 1]);
        BitConverter.TryWriteBytes(book.AsSpan(book.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), 100);

        using var archive = new ZipArchive(new MemoryStream(book));
        Assert.Equal(("sheet0.xml", 100), (archive.Entries[0].Name, archive.Entries[0].Length));
        (await TellAsync(book)).AssertRefused("damaged");
    }

    [Fact]
    public async Task Other_archives_and_old_workbooks_are_refused_with_advice()
    {
        await NewAsync();

        (await TellAsync(Workbook.Zip([new("content.xml", "<a/>")]))).AssertRefused("not an .xlsx workbook");
        (await TellAsync(Workbook.Of(Header)[..200])).AssertRefused("damaged");
        (await TellAsync([0xD0, 0xCF, 0x11, 0xE0, 0, 0])).AssertRefused(".xls", "password");
        (await TellAsync(Workbook.Of())).AssertRefused("sheet 'Data' has no table");
    }

    private Task<Outcome> TellAsync(byte[] book, params string[] options) =>
        Cli.RunAsync(["tell", StudyPath, Cli.Write("book.xlsx", book), .. options]);
}
