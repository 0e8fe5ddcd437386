using OxyPlot.Axes;

namespace Ikg.CommandLine.Reports;

/// <summary>Labels 1, 2 and 5 times the powers of ten, where OxyPlot's own axis can leave a short range with one label.</summary>
internal sealed class RoundLogarithmicAxis : LogarithmicAxis
{
    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        double low = Math.Log10(ClipMinimum), high = Math.Log10(ClipMaximum);

        // Labels that stand side by side need more room than those above each other.
        double[] multiples = high - low > (IsHorizontal() ? 2.5 : 3.5) ? [1] : [1, 2, 5];
        int stride = 1 + (int)((high - low) / (IsHorizontal() ? 8 : 14));
        double[] ticks =
        [
            .. Enumerable.Range((int)Math.Floor(low), (int)(high - low) + 2).Where(power => power % stride == 0)
                .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))
                .Where(tick => tick >= ClipMinimum && tick <= ClipMaximum),
        ];
        if (ticks.Length < 3)
        {
            ticks = [.. AxisUtilities.CreateTickValues(ClipMinimum, ClipMaximum, LinearStep())];
        }

        (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }

    /// <summary>Nobody counts six zeros, and they would run into the next label.</summary>
    protected override string FormatValueOverride(double x) =>
        x is < 1e-4 or >= 1e6 ? x.ToString("0.#########e0", ActualCulture) : base.FormatValueOverride(x);

    private double LinearStep()
    {
        double range = ClipMaximum - ClipMinimum, unit = Math.Pow(10, Math.Floor(Math.Log10(range)));
        return unit * (range / unit) switch { < 2 => 0.2, < 4 => 0.5, _ => 1 };
    }
}
