using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Ikg.CommandLine.Tables;

/// <summary>Streams a table into an .xlsx workbook of one sheet.</summary>
internal static class WorkbookFile
{
    /// <summary>In characters: enough for a date with its time, which a narrower column would hide.</summary>
    private const double ColumnWidth = 19;

    public static void Write(Stream stream, string sheet, Action<TableWriter> write)
    {
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true, DocumentProperties = null };
        using Spreadsheet book = Spreadsheet.CreateNewAsync(stream, options).AsTask().GetAwaiter().GetResult();
        var styles = new SheetStyles(book);
        Wait(book.StartWorksheetAsync(sheet, new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = ColumnWidth }));
        write(new SheetWriter(styles, row =>
        {
            if (book.NextRowNumber > TableLimits.SheetRows || row.Length > TableLimits.SheetColumns)
            {
                throw TooLarge($"{TableLimits.SheetRows:N0} rows and {TableLimits.SheetColumns:N0} columns");
            }

            Wait(book.AddRowAsync(row));
        }));
        Wait(book.FinishAsync());
    }

    public static IkgInputException TooLarge(string limit) =>
        new($"The table does not fit a workbook, which takes at most {limit}. Write it as CSV.");

    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();
}
