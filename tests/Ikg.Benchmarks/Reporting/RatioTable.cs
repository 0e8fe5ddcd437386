using System.Globalization;
using BenchmarkDotNet.Environments;
using Ikg.Vectors;

namespace Ikg.Benchmarks.Reporting;

/// <summary>The results as a Markdown table.</summary>
internal sealed class RatioTable
{
    private readonly List<string[]> _lines = [["Work", "Ikg", "Against", "Its time", "Ratio", "Target", ""]];

    public void Add(IEnumerable<Row> rows, Dictionary<string, double> seconds)
    {
        foreach (Row row in rows)
        {
            double? ours = Find(row.Key) / row.Items, theirs = Find(row.PeerKey) / row.Items;
            double? ratio = theirs / ours;
            string verdict = row.Target is null ? "" : ratio is null ? "not run" : ratio >= row.Target ? "met" : "MISSED";
            string target = Format(row.Target, "0.##×");
            _lines.Add(
                [row.Work, Time(ours), row.Against, Time(theirs), Format(ratio, "0.00×"), target, verdict]);
        }

        double? Find(string? key) => key is not null && seconds.TryGetValue(key, out double time) ? time : null;
    }

    public void Print(TextWriter output)
    {
        HostEnvironmentInfo host = HostEnvironmentInfo.GetCurrent();
        output.WriteLine($"{host.Cpu.Value.ProcessorName}, {VectorWidth.Bits}-bit vectors, {host.RuntimeVersion}\n");
        int[] widths = [.. _lines[0].Select((_, column) => _lines.Max(line => line[column].Length))];
        foreach (string[] line in (string[][])[_lines[0], [.. widths.Select(width => new string('-', width))], .. _lines[1..]])
        {
            output.WriteLine($"| {string.Join(" | ", line.Zip(widths, (cell, width) => cell.PadRight(width)))} |");
        }
    }

    private static string Time(double? seconds) => seconds switch
    {
        < 1e-6 => Format(seconds * 1e9, "0.00 ns"),
        < 1e-3 => Format(seconds * 1e6, "0.00 µs"),
        < 1 => Format(seconds * 1e3, "0.00 ms"),
        _ => Format(seconds, "0.00 s"),
    };

    private static string Format(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "";
}
