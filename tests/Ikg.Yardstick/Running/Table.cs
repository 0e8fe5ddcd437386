using System.Globalization;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Ikg.Yardstick.Running;

/// <summary>Prints outcomes as a Markdown table, a row as soon as it is known.</summary>
internal sealed class Table(TextWriter writer)
{
    private static readonly string[] Headings =
    [
        "Problem", "Mean cost", "Random", "Plain", "Worst", "Estimate", "Over 3×", "Sure: right (stated)", "Warned", "Stops",
        "Seconds", "Kernel",
    ];

    private readonly List<Row> _rows = [];

    public void Start(string set)
    {
        writer.WriteLine($"\n{set}\n");
        Write(Headings);
        writer.WriteLine($"|{string.Concat(Headings.Select(_ => "---|"))}");
    }

    public void Add(Row row)
    {
        _rows.Add(row);
        Outcome[] runs = row.Runs;
        (string kernel, int wins) = runs.CountBy(run => run.Kernel).MaxBy(each => each.Value);
        Write(
            row.Name,
            Mean(row.Costs),
            Mean(row.Rivals?.Random),
            Mean(row.Rivals?.Plain),
            Figure(row.Costs.Max(), 2),
            Figure(runs.Average(run => run.Estimate), 2),
            Invariant($"{runs.Count(run => run.IsOverconfident)} of {runs.Length}"),
            row.Sure.ToString(),
            Invariant($"{runs.Count(run => run.Warned)}"),
            Stops(runs),
            Invariant($"{runs.Average(run => run.Seconds):0.00}"),
            Invariant($"{kernel}, {wins}"));
    }

    /// <summary>Prints the totals and every row's faults, and returns how many those are.</summary>
    public int Finish()
    {
        Outcome[] all = [.. _rows.SelectMany(row => row.Runs)];
        int over = all.Count(run => run.IsOverconfident);
        writer.WriteLine(
            Invariant($"\n{over} of {all.Length} runs ({(double)over / all.Length:0.0%}) ended over 3× their estimate."));
        writer.WriteLine($"Choices stated at 0.9 or more: right (stated) {SureChoices.Sum(all.Select(run => run.Sure))}.");
        writer.WriteLine($"Runs that a tolerance stopped, truly under twice that: {Stops(all)}.");
        string[] faults = [.. _rows.SelectMany(row => row.Faults())];
        Array.ForEach(faults, writer.WriteLine);
        return faults.Length;
    }

    private static string Stops(IReadOnlyList<Outcome> runs) =>
        Invariant($"{runs.Count(run => run.AtStop < 2)} of {runs.Count(run => run.AtStop is not null)}");

    private static string Mean(double[]? costs) =>
        costs is null ? "" : $"{Figure(costs.Mean(), 3)} ± {Figure(Row.ErrorOf(costs), 2)}";

    private static string Figure(double value, int digits) => value is > 0 and < double.PositiveInfinity
        ? value.ToString(
            Invariant($"F{Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(value)))}"), CultureInfo.InvariantCulture)
        : Invariant($"{value}");

    private void Write(params string[] cells) =>
        writer.WriteLine($"| {string.Join(" | ", cells.Select((cell, column) => cell.PadRight(column < 4 ? 20 : 8)))} |");
}
