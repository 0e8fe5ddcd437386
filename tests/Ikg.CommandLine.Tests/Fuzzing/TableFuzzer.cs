using System.Globalization;
using System.Text;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>
/// Writes known rows in a random dialect, damages one line, and gives the file to <c>tell</c> and <c>decide</c>. The other
/// lines must be read exactly, the damaged one may give no number that it does not show, and a refusal must store nothing.
/// </summary>
internal sealed class TableFuzzer(Cli cli, byte[] emptyStudy) : Fuzzer
{
    private const string Spec = """
        {
          "alternatives": ["old", "café, new"],
          "covariates": [{ "name": "load", "min": -1e4, "max": 1e4 }, { "name": "site", "levels": ["north", "south"] }]
        }
        """;

    private static readonly string[] Titles = ["alternative", "load", "site", "value", "note"];
    private static readonly Encoding[] Encodings =
        [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];

    public static async Task<TableFuzzer> CreateAsync(Cli cli)
    {
        await cli.SucceedAsync("new", cli.PathOf("empty.ikg"), "--spec", cli.Write("spec.json", Spec));
        await cli.SucceedAsync("export", cli.PathOf("empty.ikg"), "--rule", cli.PathOf("rule.json"));
        return new TableFuzzer(cli, File.ReadAllBytes(cli.PathOf("empty.ikg")));
    }

    public override async Task<bool> TryAsync(Random random)
    {
        // Two decimals that end in 5 have only one reading.
        double Number() => ((10 * random.Next(-99_999, 99_999)) + 5) / 100.0;
        Row[] rows = [.. Enumerable.Range(0, 5).Select(_ => new Row(random.Next(2), Number(), random.Next(2), Number()))];
        string[] lines = Lines(rows, random);
        int damaged = random.Next(-1, lines.Length);
        Encoding encoding = random.Pick(Encodings);
        if (damaged >= 0)
        {
            lines[damaged] = encoding.GetString(encoding.GetBytes(random.Damage(lines[damaged])));
        }

        Input = random.Pick(["", "", "Results of May\n\n"]) + string.Join(random.Pick(["\n", "\r\n", "\r"]), lines);
        File.Delete(cli.PathOf("study.ikg"));
        File.Delete(cli.PathOf("table.csv"));
        string study = cli.Write("study.ikg", emptyStudy);
        string table = cli.Write("table.csv", [.. encoding.Preamble, .. encoding.GetBytes(Input)]);
        bool told = IsAccepted(await cli.RunAsync("tell", study, table));
        Outcome decide = await cli.RunAsync("decide", cli.PathOf("rule.json"), table, "--threads", "1");
        bool decided = IsAccepted(decide);
        Assert.True(damaged >= 0 || (told && decided), "A sound file was refused.");

        // Nobody can tell what the columns under a damaged header mean.
        List<Row> stored = Stored(study);
        Row[] intact = damaged == 0 ? [] : [.. rows.Where((_, index) => index + 1 != damaged)];
        Assert.All(intact, row => Assert.Equal(told, stored.Remove(row)));
        double[] echoed = [.. decide.Out.Split(',', '\n').Select(Parse)];
        Assert.All(decided ? intact : [], row => Assert.Contains(row.Load, echoed));
        Assert.True(told || stored.Count == 0, "A refused file was stored in part.");
        Assert.All(
            damaged > 0 ? stored.SelectMany(row => new[] { row.Load, row.Value }) : [],
            number => Assert.Contains(Digits(Plain(number).Split('E')[0]).Trim('0'), Digits(lines[damaged])));
        return told;
    }

    private static string Plain(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static double Parse(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private static string Digits(string text) => string.Concat(text.Replace('１', '1').Where(char.IsAsciiDigit));

    private static string[] Lines(Row[] rows, Random random)
    {
        char separator = random.Pick([',', ';', '\t', '|']);
        NumberFormatInfo marks = random.Next(2) == 0
            ? NumberFormatInfo.InvariantInfo
            : new() { NumberDecimalSeparator = ",", NumberGroupSeparator = random.Pick([".", " ", "\u00A0"]) };
        string format = random.Pick(["F2", "N2", "E5"]);
        int[] order = [.. Enumerable.Range(0, Titles.Length)];
        random.Shuffle(order);
        string Cell(string text) =>
            text.Contains(separator) || text.Contains('"') || random.Next(8) == 0 ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
        string Line(string[] cells) => string.Join(separator, order.Select(column => Cell(cells[column])));
        return
        [
            Line(Titles),
            .. rows.Select(row => Line([
                row.Alternative == 0 ? "old" : "café, new", row.Load.ToString(format, marks), row.Site == 0 ? "north" : "South",
                row.Value.ToString(format, marks), random.Pick(["", "", "fine", "a \"long\" run; ok"])])),
        ];
    }

    private static bool IsAccepted(Outcome outcome)
    {
        if (outcome.ExitCode != 0)
        {
            outcome.AssertRefused("table.csv");
            AssertClear(outcome.Error);
        }

        return outcome.ExitCode == 0;
    }

    private static List<Row> Stored(string study)
    {
        using var store = SqliteStudyStore.Open(study);
        return
        [
            .. Study.Open(store).GetTrials().Where(trial => trial.Result is not null)
                .Select(trial => new Row(trial.Alternative, trial.X[0], trial.X[1], trial.Result!.Value.Value)),
        ];
    }

    private sealed record Row(int Alternative, double Load, double Site, double Value);
}
