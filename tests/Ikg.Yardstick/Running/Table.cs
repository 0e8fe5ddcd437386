using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Ikg.Yardstick.Running;

/// <summary>Prints outcomes as a Markdown table, a row as soon as it is known.</summary>
internal sealed class Table(TextWriter writer)
{
    private int _runs, _overconfident;

    public void Start(string set)
    {
        writer.WriteLine($"\n{set}\n");
        Row("Problem", "Mean cost", "Worst", "Estimate", "Over 3×", "Paired", "Seconds");
        writer.WriteLine("|---|---|---|---|---|---|---|");
    }

    public void Add(string name, Outcome[] runs)
    {
        double[] costs = [.. runs.Select(run => run.Cost)];
        int overconfident = runs.Count(run => run.IsOverconfident);
        (_runs, _overconfident) = (_runs + runs.Length, _overconfident + overconfident);
        Row(
            name,
            Invariant($"{Figure(costs.Mean(), 3)} ± {Figure(costs.StandardDeviation() / Math.Sqrt(runs.Length), 1)}"),
            Figure(costs.Max(), 2),
            Figure(runs.Average(run => run.Estimate), 2),
            Invariant($"{overconfident} of {runs.Length}"),
            Invariant($"{runs.Average(run => run.Paired):0%}"),
            Invariant($"{runs.Average(run => run.Seconds):0.00}"));
    }

    public void Finish() => writer.WriteLine(
        Invariant($"\n{_overconfident} of {_runs} runs ({(double)_overconfident / _runs:0.0%}) ended over 3× their estimate."));

    private static string Figure(double value, int digits) => value is > 0 and < double.PositiveInfinity
        ? value.ToString(
            Invariant($"F{Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(value)))}"),
            System.Globalization.CultureInfo.InvariantCulture)
        : Invariant($"{value}");

    private void Row(string name, string mean, params string[] rest) =>
        writer.WriteLine($"| {name,-20} | {mean,-22} | {string.Join(" | ", rest.Select(cell => cell.PadRight(8)))} |");
}
