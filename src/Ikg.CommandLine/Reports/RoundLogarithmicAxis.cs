using OxyPlot.Axes;

namespace Ikg.CommandLine.Reports;

/// <summary>Labels 1, 2 and 5 times the powers of ten, where OxyPlot's own axis can leave a short range with one label.</summary>
internal sealed class RoundLogarithmicAxis : LogarithmicAxis
{
    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        double low = Math.Log10(ClipMinimum), high = Math.Log10(ClipMaximum);
        double[] multiples = high - low > 3.5 ? [1] : [1, 2, 5];
        double[] ticks =
        [
            .. Enumerable.Range((int)Math.Floor(low), (int)(high - low) + 2)
                .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))
                .Where(tick => tick >= ClipMinimum && tick <= ClipMaximum),
        ];
        if (ticks.Length < 3)
        {
            ticks = [.. AxisUtilities.CreateTickValues(ClipMinimum, ClipMaximum, LinearStep())];
        }

        (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }

    private double LinearStep()
    {
        double range = ClipMaximum - ClipMinimum, unit = Math.Pow(10, Math.Floor(Math.Log10(range)));
        return unit * (range / unit) switch { < 2 => 0.2, < 4 => 0.5, _ => 1 };
    }
}
