using System.Globalization;
using System.Text.RegularExpressions;

namespace Ikg.CommandLine.Tables;

/// <summary>A number as a spreadsheet shows it: plain, in per cent, or as money.</summary>
/// <param name="Readings">What it is worth; a per cent is a hundredth.</param>
/// <param name="Currency">Its currency's sign or code, if it has one.</param>
/// <param name="UsesPoint">Whether it is written as money is in the countries that have a decimal point.</param>
internal readonly partial record struct Quantity(NumberReadings Readings, string? Currency = null, bool UsesPoint = false)
{
    private const int Longest = 100;

    private const string Unit =
        @"(?<unit>%|[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|JPY|CNY|CHF|CAD|AUD|INR|RUB|BRL|SEK|NOK|DKK|PLN|CZK"
        + @"|kr\.?|zł|Kč|руб\.?|円|元|원)";

    public static Quantity Of(ReadOnlySpan<char> cell)
    {
        NumberReadings plain = NumberReadings.Of(cell);
        if (plain != default || cell.Length is 0 or > Longest)
        {
            return new(plain);
        }

        // Accountants put a negative amount in brackets.
        string text = NameIndex.Normalize(cell.ToString()).Replace('−', '-');
        Match match = Form().Match(Brackets().Replace(text, "-$1$2"));
        (Group unit, Group sign, Group number) = (match.Groups["unit"], match.Groups["sign"], match.Groups["number"]);
        if (!match.Success || unit.Captures.Count > 1 || sign.Captures.Count > 1)
        {
            return default;
        }

        NumberReadings face = NumberReadings.Of(sign.Value + number.Value);
        bool usesPoint = unit.Index < number.Index && unit.Value is "$" or "US$" or "£" or "¥";
        return unit.Value == "%"
            ? new(new NumberReadings(Hundredth(face.WithPoint), Hundredth(face.WithComma)))
            : new(face, unit.Success ? unit.Value : null, usesPoint);
    }

    /// <summary>Moves the decimal mark. Division would round a second time, so that 0.7% would not be 0.007.</summary>
    private static double? Hundredth(double? percent)
    {
        string[]? parts = percent?.ToString(CultureInfo.InvariantCulture).Split('E');
        int exponent = parts is [_, string power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0;
        return parts is null
            ? null
            : double.Parse(FormattableString.Invariant($"{parts[0]}E{exponent - 2}"), CultureInfo.InvariantCulture);
    }

    [GeneratedRegex($"^((?<sign>[+-]) *)?({Unit} *)?(?<sign>[+-])?(?<number>[0-9.,][0-9.,' ’eE+-]*?)( *{Unit})?$")]
    private static partial Regex Form();

    [GeneratedRegex(@"^([^()0-9]*)\(([^()]+)\)$")]
    private static partial Regex Brackets();
}
