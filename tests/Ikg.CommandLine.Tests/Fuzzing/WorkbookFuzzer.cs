using System.Text.RegularExpressions;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>Damages a workbook's XML, one of its numbers, or the bytes of its archive, and reads every cell.</summary>
internal sealed partial class WorkbookFuzzer : Fuzzer
{
    private static readonly TableColumn[] Columns = [new("load", true), new("site", false)];
    private static readonly string[] OddNumbers = ["-1", "0", "99", "2147483647", "99999999999", "1e999", "NaN", "", "x"];

    public override Task<bool> TryAsync(Random random)
    {
        Dictionary<string, string> parts = new Workbook()
            .Sheet("Notes", [["nothing"]])
            .Sheet("Data", [["load", "site", "day"], [0.25, "north", Workbook.Shown(45355, Workbook.Date)], [2, true]])
            .Parts();
        string name = random.Pick([.. parts.Keys]), text = parts[name];
        int way = random.Next(3);
        Match number = random.Pick<Match>(Number().Matches(text));
        Input = parts[name] = way switch
        {
            0 => random.Damage(text),
            1 => text.Remove(number.Index, number.Length).Insert(number.Index, random.Pick(OddNumbers)),
            _ => text,
        };
        byte[] bytes = Workbook.Zip(parts);
        bytes[random.Next(4, bytes.Length)] ^= (byte)(way == 2 ? random.Next(1, 256) : 0);
        return Task.FromResult(UnlessRefused(() => Read(bytes)) is not null);
    }

    private static List<double> Read(byte[] bytes)
    {
        using var table = new TableReader(new MemoryStream(bytes), "book.xlsx", new(Columns, _ => Columns, ""), new(_ => { }));
        List<double> loads = [];
        while (table.MoveNext())
        {
            loads.Add(table.Number(table.Header.IndexOf(Columns[0])));
        }

        Assert.All(loads, load => Assert.True(double.IsFinite(load)));
        return loads;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
