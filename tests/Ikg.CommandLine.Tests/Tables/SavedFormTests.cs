using System.Text;

namespace Ikg.CommandLine.Tests.Tables;

/// <summary>One table, saved in many ways, through each of the three readers.</summary>
public sealed class SavedFormTests : StudyFixture
{
    private const string Clean = "alternative,age,loadShare,value\nold,61,0.42,1217.5\ncafé,70,0.125,-3.25\n";

    private static readonly Dictionary<string, byte[]> Forms = new()
    {
        ["clean"] = Utf8(Clean),
        ["byte-order mark"] = Utf8('\uFEFF' + Clean),
        ["UTF-16"] = Encoding.Unicode.GetBytes('\uFEFF' + Clean.Replace(',', '\t').Replace("\n", "\r\n")),
        ["UTF-16 big-endian, unmarked"] = Encoding.BigEndianUnicode.GetBytes(Clean),
        ["Windows-1252"] = Encoding.Latin1.GetBytes(Clean),
        ["separate accent"] = Utf8(Clean.Replace("é", "e\u0301")),
        ["carriage returns"] = Utf8(Clean.Replace('\n', '\r')),
        ["no last line end"] = Utf8(Clean.TrimEnd()),
        ["decimal commas"] = Utf8(Clean.Replace(',', ';').Replace('.', ',')),
        ["semicolons and points"] = Utf8(Clean.Replace(',', ';')),
        ["thousands points"] = Utf8(Clean.Replace(',', ';').Replace('.', ',').Replace("1217", "1.217")),
        ["thousands spaces"] = Utf8(Clean.Replace(',', ';').Replace('.', ',').Replace("1217", "1\u202F217")),
        ["thousands commas"] = Utf8(Clean.Replace("1217.5", "\"1,217.5\"")),
        ["quotes"] = Utf8("\"" + Clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"") + "\""),
        ["quoted decimal commas"] =
            Utf8("alternative,age,loadShare,value\nold,61,\"0,42\",\"1217,5\"\ncafé,70,\"0,125\",\"-3,25\"\n"),
        ["sep line"] = Utf8("sep=;\r\n" + Clean.Replace(',', ';')),
        ["case and spaces"] =
            Utf8(" Alternative , AGE,Load Share ,Value\n OLD , 61 ,4.2E-1, \"1217.5\" \nCafé,70.0,.125,−3.25\n"),
        ["column order, extra columns"] = Utf8(
            ",value,\"my\nnote\",load_share,age,alternative,\n"
            + "0,1217.5,\"a, \"\"b\"\"\n\",0.42,61,old,\n1,-3.25,,0.125,70,café,\n"),
        ["empty rows"] = Utf8("\n" + Clean.Replace("\n", "\n,,,\n  \n\n")),
        ["title"] = Utf8("Results of the 5\" rig; May\nage,61\n\n" + Clean),
        ["per cents and money"] = Utf8("alternative,age,loadShare,value\nold,61,42%,\"$1,217.50\"\ncafé,70,12.5%,($3.25)\n"),
        ["workbook"] = Workbook.Of(
            ["Title"], ["alternative", "age", "loadShare", "value"], ["old", 61, 0.42, 1217.5], ["café", 70, 0.125, -3.25]),
        ["appended"] = Utf8(Clean.Replace("\ncafé", "\n\uFEFFalternative,age,loadShare,value\ncafé")),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public async Task It_reads_as_results_as_points_and_as_a_population(string form)
    {
        string file = Cli.Write("data/table.csv", Forms[form]);
        await NewAsync(Spec.Replace("\"noise\"", "\"population\": \"data/table.csv\", \"noise\""));
        await Cli.SucceedAsync("tell", StudyPath, file);
        Outcome again = await TellAsync(Clean, "--json");
        Outcome decided = await Cli.SucceedAsync("decide", StudyPath, file);
        Outcome clean = await Cli.SucceedAsync("decide", StudyPath, Cli.Write("clean.csv", Clean));

        using var store = SqliteStudyStore.Open(StudyPath);
        Assert.Equal([[61, 0.42], [70, 0.125]], Study.Open(store).Problem.Population!);
        Assert.Equal(
            [(0, 61, 0.42, 1217.5), (1, 70.0, 0.125, -3.25)],
            Trials().Select(trial => (trial.Alternative, trial.X[0], trial.X[1], trial.Result!.Value.Value)));
        Assert.Equal((0, 2), (again["stored"], again["alreadyKnown"]));
        Assert.All(clean.Rows, row => Assert.Contains(string.Join(',', row[^6..]), decided.Out));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
