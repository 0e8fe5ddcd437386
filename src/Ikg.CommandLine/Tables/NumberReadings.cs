using System.Globalization;
using System.Text.RegularExpressions;

namespace Ikg.CommandLine.Tables;

/// <summary>What a cell means under each decimal mark; null where it is then no finite number.</summary>
internal readonly partial record struct NumberReadings(double? WithPoint, double? WithComma)
{
    private const int LongestNumber = 400;

    private static readonly NumberFormatInfo CommaFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    /// <summary>The only decimal mark under which the cell is a number, if there is just one.</summary>
    public DecimalMarks Evidence => (WithPoint, WithComma) switch
    {
        (not null, null) => DecimalMarks.Point,
        (null, not null) => DecimalMarks.Comma,
        _ => DecimalMarks.None,
    };

    /// <summary>One of the readings, where it does not matter which.</summary>
    public double? Either => WithPoint ?? WithComma;

    public static NumberReadings Of(ReadOnlySpan<char> cell)
    {
        if (cell.Length > LongestNumber)
        {
            return default;
        }

        int mark = cell.IndexOfAny('.', ',');
        if (Plain(cell, mark) is double value)
        {
            double? asThousands = mark == cell.Length - 4 && OneGroup().IsMatch(cell) ? Math.Round(value * 1000) : null;
            return mark < 0 ? new(value, value) : cell[mark] == '.' ? new(value, asThousands) : new(asThousands, value);
        }

        string text = NameIndex.Normalize(cell.ToString()).Replace('−', '-');
        return new(Grouped(text, PointForm(), '.'), Grouped(text, CommaForm(), ','));
    }

    private static double? Plain(ReadOnlySpan<char> cell, int mark)
    {
        NumberFormatInfo format = mark >= 0 && cell[mark] == ',' ? CommaFormat : NumberFormatInfo.InvariantInfo;
        return double.TryParse(cell, NumberStyles.Float, format, out double value) && double.IsFinite(value) ? value : null;
    }

    private static double? Grouped(string text, Regex form, char decimalMark)
    {
        if (!form.IsMatch(text))
        {
            return null;
        }

        Span<char> kept = stackalloc char[text.Length];
        int length = 0;
        foreach (char c in text)
        {
            if (c == decimalMark || char.IsAsciiLetterOrDigit(c) || c is '+' or '-')
            {
                kept[length++] = c;
            }
        }

        return Plain(kept[..length], kept[..length].IndexOf(decimalMark));
    }

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[+-]?([1-9][0-9]{0,2}([, '’][0-9]{3})+|[0-9]*)(\.[0-9]*)?([eE][+-]?[0-9]+)?$")]
    private static partial Regex PointForm();

    [GeneratedRegex(@"^[+-]?([1-9][0-9]{0,2}([. '’][0-9]{3})+|[0-9]*)(,[0-9]*)?([eE][+-]?[0-9]+)?$")]
    private static partial Regex CommaForm();
}
