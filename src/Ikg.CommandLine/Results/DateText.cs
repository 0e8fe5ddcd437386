using System.Globalization;
using System.Text.RegularExpressions;
using Ikg.CommandLine.Tables;

namespace Ikg.CommandLine.Results;

/// <summary>Gives a date one spelling, however a file has it.</summary>
internal static partial class DateText
{
    private const int DayLength = 10, MinuteLength = 16;

    /// <summary>
    /// Such as <c>2024-03-04T10:15:30</c>, or <c>2024/03/04</c> where the day and the month may be the other way round; null
    /// for a cell that is no date. A time zone is ignored.
    /// </summary>
    public static string? Of(ReadOnlySpan<char> cell)
    {
        if (cell.Length is < 6 or > 50 || !Form().IsMatch(cell))
        {
            return null;
        }

        GroupCollection parts = Form().Match(cell.ToString()).Groups;
        int Part(string name) => parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        (int year, int day) = (Part("year") is var written && written < 100 ? written + 2000 : written, Part("day"));
        int month = parts["name"].Success ? Month(parts["name"].Value) : Part("month");
        bool isOpen = parts["mark"].Value is "/" or "-" && day != month && Math.Max(day, month) <= 12;
        (month, day) = month > 12 ? (day, month) : (month, day);
        if (month is < 1 or > 12 || day is < 1 or > 31)
        {
            return null;
        }

        int hour = parts["half"].Success ? (Part("hour") % 12) + (parts["half"].Value is "P" or "p" ? 12 : 0) : Part("hour");
        string fraction = parts["fraction"].Value.TrimEnd('0') is [_, ..] digits ? $".{digits}" : "";
        string seconds = Part("second") > 0 || fraction != "" ? $":{Part("second"):00}{fraction}" : "";
        string time = hour > 0 || Part("minute") > 0 || seconds != "" ? $"T{hour:00}:{Part("minute"):00}{seconds}" : "";
        return isOpen ? $"{year:0000}/{month:00}/{day:00}{time}" : $"{year:0000}-{month:00}-{day:00}{time}";
    }

    /// <summary>A number in a column of dates: Excel's count of days, or one such as 20240304. Null for any other.</summary>
    public static string? OfNumber(ReadOnlySpan<char> cell) => NumberReadings.Of(cell).Either switch
    {
        > 20_000 and < 80_000 and double days =>
            Of(DateTime.FromOADate(days).ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture)),
        _ => cell.Length == 8 ? Of($"{cell[..4]}-{cell[4..6]}-{cell[6..]}") : null,
    };

    /// <summary>Whether the order of day and month is known, and whether there are seconds and their fractions.</summary>
    public static string Style(string date) =>
        $"{(date.Contains('/') ? '/' : '-')}{(date.Contains('.') ? 'f' : date.Length > MinuteLength ? 's' : 'm')}";

    /// <summary>A spelling from <see cref="Of"/> without the seconds, and without the order of day and month.</summary>
    public static string Loosely(string date) => date.Length < DayLength
        ? date
        : $"{date[..4]}{string.Concat(new[] { date[5..7], date[8..DayLength] }.Order(StringComparer.Ordinal))}"
            + (date[DayLength..Math.Min(date.Length, MinuteLength)] is var time and not "T00:00" ? time : "");

    private static int Month(string name) => 1 + Array.FindIndex(
        DateTimeFormatInfo.InvariantInfo.MonthNames, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(
        """
        ^( (?<year>[0-9]{4}) [-/.年] (?<month>[0-9]{1,2}) [-/.月] (?<day>[0-9]{1,2}) 日?
         | (?<day>[0-9]{1,2}) (?<mark>[-/.]) (?<month>[0-9]{1,2}) \k<mark> (?<year>[0-9]{4}|[0-9]{2})
         | (?<day>[0-9]{1,2}) [-\s] (?<name>[A-Za-z]{3,9}) [-\s] (?<year>[0-9]{4}|[0-9]{2})
         | (?<name>[A-Za-z]{3,9}) \s (?<day>[0-9]{1,2}) ,? \s (?<year>[0-9]{4}) )
        ( [T,\s]+ (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (: (?<second>[0-9]{2}) ([.,] (?<fraction>[0-9]+))? )?
          (\s? (?<half>[AaPp]) [Mm])? \s? (Z|UTC|[+-][0-9:]{2,5})? )?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
