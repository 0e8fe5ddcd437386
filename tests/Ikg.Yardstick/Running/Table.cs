using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Ikg.Yardstick.Running;

/// <summary>Prints outcomes as a Markdown table, a row as soon as it is known.</summary>
internal sealed class Table(TextWriter writer)
{
    private readonly List<Outcome> _all = [];

    public void Start(string set)
    {
        writer.WriteLine($"\n{set}\n");
        Row("Problem", "Mean cost", "Worst", "Estimate", "Over 3×", "Sure and right", "Warned", "Stops", "Seconds", "Kernel");
        writer.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
    }

    public void Add(string name, Outcome[] runs)
    {
        double[] costs = [.. runs.Select(run => run.Cost)];
        _all.AddRange(runs);
        (string kernel, int wins) = runs.CountBy(run => run.Kernel).MaxBy(each => each.Value);
        Row(
            name,
            Invariant($"{Figure(costs.Mean(), 3)} ± {Figure(costs.StandardDeviation() / Math.Sqrt(runs.Length), 1)}"),
            Figure(costs.Max(), 2),
            Figure(runs.Average(run => run.Estimate), 2),
            Invariant($"{runs.Count(run => run.IsOverconfident)} of {runs.Length}"),
            SureChoices.Sum(runs.Select(run => run.Sure)).ToString(),
            Invariant($"{runs.Count(run => run.Warned)}"),
            Stops(runs),
            Invariant($"{runs.Average(run => run.Seconds):0.00}"),
            Invariant($"{kernel}, {wins}"));
    }

    public void Finish()
    {
        int over = _all.Count(run => run.IsOverconfident);
        writer.WriteLine(
            Invariant($"\n{over} of {_all.Count} runs ({(double)over / _all.Count:0.0%}) ended over 3× their estimate."));
        writer.WriteLine($"Choices stated at 0.9 or more, right (and stated): {SureChoices.Sum(_all.Select(run => run.Sure))}.");
        writer.WriteLine($"Runs that a tolerance stopped, truly under twice that: {Stops(_all)}.");
    }

    private static string Stops(IReadOnlyList<Outcome> runs) =>
        Invariant($"{runs.Count(run => run.AtStop < 2)} of {runs.Count(run => run.AtStop is not null)}");

    private static string Figure(double value, int digits) => value is > 0 and < double.PositiveInfinity
        ? value.ToString(
            Invariant($"F{Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(value)))}"),
            System.Globalization.CultureInfo.InvariantCulture)
        : Invariant($"{value}");

    private void Row(string name, string mean, params string[] rest) =>
        writer.WriteLine($"| {name,-20} | {mean,-22} | {string.Join(" | ", rest.Select(cell => cell.PadRight(8)))} |");
}
