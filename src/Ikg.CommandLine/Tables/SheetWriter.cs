using System.Globalization;
using SpreadCheetah;

namespace Ikg.CommandLine.Tables;

/// <summary>Turns cells into a workbook's: numbers that can be summed, and text that stays text.</summary>
/// <param name="styles">The workbook's styles.</param>
/// <param name="addRow">Takes each finished row.</param>
internal sealed class SheetWriter(SheetStyles styles, Action<StyledCell[]> addRow) : TableWriter
{
    /// <summary>A spreadsheet shows a longer whole number with an exponent, and it is more likely an id than an amount.</summary>
    private const int LongestWhole = 11;

    private readonly List<StyledCell> _row = [];

    public override TableWriter Cell(ReadOnlySpan<char> text, CellKind kind) => Add(kind switch
    {
        _ when text.IsEmpty => default,
        _ when text.Length > TableLimits.CellCharacters => throw WorkbookFile.TooLarge(
            $"{TableLimits.CellCharacters:N0} characters in a cell"),
        CellKind.Number => Finite(double.Parse(text, CultureInfo.InvariantCulture)),
        CellKind.Truth => new StyledCell(text is "TRUE", null),
        CellKind.Date when DateTime.Parse(text, CultureInfo.InvariantCulture) is var date =>
            new StyledCell(date, date.TimeOfDay == TimeSpan.Zero ? styles.Date : styles.DateAndTime),
        CellKind.Untyped when NumberThatLooksLike(text) is { } number => number,
        _ => new StyledCell(text.ToString(), styles.Text),
    });

    public override TableWriter Number(double? number) => Add(Finite(number));

    public override void EndRow()
    {
        addRow([.. _row]);
        _row.Clear();
    }

    public override TableDraft CreateDraft()
    {
        List<StyledCell[]> rows = [];
        return new TableDraft(new SheetWriter(styles, rows.Add), () =>
        {
            rows.ForEach(addRow);
            rows.Clear();
        });
    }

    private static StyledCell Finite(double? number) =>
        number is double value && double.IsFinite(value) ? new StyledCell(value, null) : default;

    private SheetWriter Add(StyledCell cell)
    {
        _row.Add(cell);
        return this;
    }

    /// <summary>A number that is shown exactly as the text is, which <c>12.50</c> has and <c>007</c> has not.</summary>
    private StyledCell? NumberThatLooksLike(ReadOnlySpan<char> text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        int point = text.IndexOf('.'), decimals = point < 0 ? 0 : text.Length - point - 1;
        return (point < 0 ? text.Length : point) <= LongestWhole
            && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            && text.SequenceEqual(number.ToString($"F{decimals}", CultureInfo.InvariantCulture))
            ? new StyledCell(number, text[^1] == '0' ? styles.WithDecimals(decimals) : null)
            : null;
    }
}
