using System.Globalization;

namespace Ikg.CommandLine.Results;

/// <summary>A spreadsheet saves a number as it shows it, with as few as six digits.</summary>
internal static class Rounding
{
    private const int FewestDigits = 6, MostDigits = 15;

    /// <summary>The stored number, if the told one is only a rounding of it; otherwise the told one.</summary>
    public static double Undo(double told, double stored) =>
        told == stored || Math.Abs(told - stored) <= Error(told) ? stored : told;

    /// <summary>A result that a spreadsheet has rounded since it was first told is still that result.</summary>
    public static SampleResult Undo(SampleResult told, SampleResult? stored)
    {
        return stored is { } was
            ? new SampleResult(Undo(told.Value, was.Value), Optional(told.Variance, was.Variance), Optional(told.Cost, was.Cost))
            : told;

        static double? Optional(double? now, double? before) => now is double a && before is double b ? Undo(a, b) : now;
    }

    /// <summary>How far the original may be from <paramref name="shown"/>, if that is a spreadsheet's rounding of it.</summary>
    public static double Error(double shown)
    {
        if (shown == 0)
        {
            return 0;
        }

        // Such as 1.23450000000000E+003.
        string text = Math.Abs(shown).ToString($"E{MostDigits - 1}", CultureInfo.InvariantCulture);
        int exponent = int.Parse(text.AsSpan(MostDigits + 2), CultureInfo.InvariantCulture);
        int digits = text.AsSpan(0, MostDigits + 1).TrimEnd('0').Length - 1;

        // Whole digits are never dropped, which keeps results near a large offset apart.
        double lastPlace = Math.Pow(10, exponent + 1 - Math.Clamp(Math.Max(digits, exponent + 1), FewestDigits, MostDigits));

        // Half of it, with a little for a second rounding and for the conversion to binary.
        return (0.51 * lastPlace) + (3e-16 * Math.Abs(shown));
    }
}
