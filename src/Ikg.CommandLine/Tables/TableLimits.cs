namespace Ikg.CommandLine.Tables;

/// <summary>Sizes beyond which a table is refused.</summary>
internal static class TableLimits
{
    /// <summary>For results and populations, which are held in memory. A file of points streams, and has no limit.</summary>
    public const long FileBytes = 256L << 20;

    /// <summary>For all the parts of a workbook together, once unpacked.</summary>
    public const long WorkbookBytes = 256L << 20;

    /// <summary>Excel's own limits.</summary>
    public const int SheetRows = 1_048_576, SheetColumns = 16_384, CellCharacters = 32_767;

    public const int ResultRows = 1_000_000;
    public const int LineCharacters = 1_000_000;
    public const int LinesAboveHeader = 100;
}
