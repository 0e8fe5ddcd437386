using System.Globalization;

namespace Ikg.Explanations;

/// <summary>A test of a number: whether it is below a value.</summary>
/// <param name="Value">The value.</param>
/// <param name="Inclusive">Whether the value itself passes.</param>
/// <param name="Digits">About how many significant digits a reader must mind beyond the first.</param>
internal sealed record Threshold(double Value, bool Inclusive, double Digits = 0)
{
    public bool Holds(double x) => Inclusive ? x <= Value : x < Value;

    /// <summary>The roundest number above <paramref name="low"/>, up to <paramref name="high"/>.</summary>
    /// <param name="low">The lower end, which is left out.</param>
    /// <param name="high">The upper end.</param>
    /// <param name="width">The width of the covariate's range. Digits that all of it shares do not count.</param>
    public static Threshold Roundest(double low, double high, double width)
    {
        const int MostDigits = 15;
        if (low < 0 && high >= 0)
        {
            return new Threshold(0, false);
        }

        int top = (int)Math.Floor(Math.Log10(Math.Max(-low, high)));
        for (int power = top; power > top - MostDigits; power--)
        {
            foreach (int unit in (ReadOnlySpan<int>)[10, 5, 1])
            {
                double step = unit * Math.Pow(10, power), nearest = Math.Round(((low / 2) + (high / 2)) / step);
                foreach (double multiple in (ReadOnlySpan<double>)[nearest, nearest + 1])
                {
                    // Parsing gives the double that prints shortest, which a product need not.
                    string text = FormattableString.Invariant($"{multiple * unit:F0}E{power}");
                    if (double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value > low && value <= high)
                    {
                        return new Threshold(value, false, Math.Max(0, Math.Log10(Math.Min(Math.Abs(value), width) / step)));
                    }
                }
            }
        }

        return new Threshold(high, false, MostDigits);
    }
}
