using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Ikg.CommandLine.Tables;

/// <summary>The styles of a workbook's cells. All are made at the start, so that any thread may use them.</summary>
internal sealed class SheetStyles(Spreadsheet book)
{
    private const int MostDecimals = 9;

    private readonly StyleId[] _decimals =
        [.. Enumerable.Range(1, MostDecimals).Select(decimals => Add(book, $"0.{new string('0', decimals)}"))];

    /// <summary>Keeps a cell text even after it is edited.</summary>
    public StyleId Text { get; } = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });

    public StyleId Date { get; } = Add(book, "yyyy-mm-dd");

    public StyleId DateAndTime { get; } = Add(book, "yyyy-mm-dd hh:mm:ss");

    public StyleId? WithDecimals(int decimals) => _decimals.ElementAtOrDefault(decimals - 1);

    private static StyleId Add(Spreadsheet book, string format) =>
        book.AddStyle(new Style { Format = NumberFormat.Custom(format) });
}
